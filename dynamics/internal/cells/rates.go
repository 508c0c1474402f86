package cells

import (
	"cmp"

	"taustar/internal/term"
	"taustar/internal/wide"
)

// rates evaluates the part of the equations that a step does not split off: F,
// or with transport all of them.
type rates struct {
	// The field is that of F at the cells, less what is the derivative of a flux.
	*term.WideField

	transport *transport // or nil
	faces     *term.WideField
	totals    []wide.Float
}

// newRates takes the kind of field, which has the partials or not.
func (m *Method) newRates(t *transport, cells int, field func(term.Table, int) *term.WideField) *rates {
	if t == nil {
		return &rates{WideField: field(m.Terms, cells)}
	}
	return &rates{field(m.Transport.Rest, cells), t, field(m.Transport.Flux, cells-1), make([]wide.Float, m.Species*cells)}
}

// Run evaluates everything, from the inputs that are no derivatives.
func (r *rates) Run() {
	if r.transport == nil {
		r.WideField.Run()
		return
	}
	r.transport.runFields(r)
	r.transport.addUp(r)
}

// Rate returns a species' rate in each cell.
func (r *rates) Rate(species int) []wide.Float {
	if r.transport == nil {
		return r.reaction(species)
	}
	return r.totals[species*r.transport.cells:][:r.transport.cells]
}

// reaction returns that without any flux.
func (r *rates) reaction(species int) []wide.Float { return r.WideField.Rate(species) }

// DomainFault is that of [term.WideField], at the cells or the faces.
func (r *rates) DomainFault() string {
	if r.transport == nil {
		return r.WideField.DomainFault()
	}
	return cmp.Or(r.WideField.DomainFault(), r.faces.DomainFault())
}
