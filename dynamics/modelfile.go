package dynamics

import (
	"fmt"
	"math"
	"slices"

	"taustar/dynamics/input"
	"taustar/internal/expr"
	"taustar/internal/names"
)

// ParseModel reads a model file. name is used in messages, and as the title if
// the file has none. Errors are of type [*input.Error].
func ParseModel(name string, data []byte) (*Model, error) {
	root, err := input.Parse(name, data)
	if err != nil {
		return nil, err
	}
	refuseOtherHabitats(root)
	root.Only("format", "title", "citation", "parameters", "define", "species")
	r := modelReader{
		Model:      &Model{Title: root.Text("title"), Citation: root.Text("citation"), Warning: root.Warning()},
		parameters: root.Table("parameters"),
		define:     root.Table("define"),
		species:    root.Table("species"),
	}
	if r.Title == "" {
		r.Title = input.Plain(name)
	}
	if len(r.species.Keys()) == 0 {
		root.Fail("species", `the model has no species; add a section such as [species.u] with reaction = "u*(1 - u)"`)
	}
	stages := []func(){r.readSpecies, r.readDefinitions, r.readParameters, r.checkNames, r.checkDefinitions, r.checkFormulas, r.compile, r.checkDefaults, r.forgetUnusedDelay}
	for _, stage := range stages { // each relies on those before it
		if root.Err() == nil {
			stage()
		}
	}
	if root.Err() != nil {
		return nil, root.Err()
	}
	return r.Model, nil
}

type modelReader struct {
	*Model
	parameters, define, species                input.Table
	parameterKeys, definitionKeys, speciesKeys []string
}

// readFormula returns nil for one that is absent or wrong.
func readFormula(t input.Table, key string) *expr.Syntax {
	if !t.Has(key) {
		return nil
	}
	s, err := expr.Parse(t.Formula(key))
	t.Check(key, err)
	return s
}

func (r *modelReader) readSpecies() {
	r.speciesKeys = r.species.Keys()
	if len(r.speciesKeys) > MaxSpecies {
		r.species.Fail(r.speciesKeys[MaxSpecies], fmt.Sprintf("the model is over the limit of %d species; remove some", MaxSpecies))
		return
	}
	for _, key := range r.speciesKeys {
		t := r.species.Table(key)
		refuseOtherHabitats(t)
		t.Only("about", "diffusion", "reaction", "history", "range")
		s := Species{
			Name: input.Name(key), Symbol: names.Symbol(input.Name(key)), About: t.Text("about"), Max: math.Inf(1),
			written:      speciesFormulas{readFormula(t, "diffusion"), readFormula(t, "reaction"), readFormula(t, "history")},
			reactionText: t.Text("reaction"),
		}
		if s.written.diffusion == nil {
			s.written.diffusion = &expr.Syntax{Form: expr.Number, Text: "0"}
		}
		if t.Has("range") {
			ends := t.List("range")
			s.Min, s.Max = ends.Bound("0"), ends.Bound("1")
			if len(ends.Keys()) != 2 || s.Min >= s.Max {
				t.Fail("range", "range should be two rising numbers, as in range = [0, 5]")
			}
		}
		if s.written.reaction == nil {
			r.species.Fail(key, fmt.Sprintf(`species %[1]s has no reaction; add one, as in reaction = "-%[1]s"`, s.Name))
			return
		}
		r.Species = append(r.Species, s)
	}
}

func (r *modelReader) readDefinitions() {
	r.definitionKeys = r.define.Keys()
	if len(r.definitionKeys) > maxDefinitions {
		r.define.Fail(r.definitionKeys[maxDefinitions], tooManyDefinitions)
		return
	}
	for _, key := range r.definitionKeys {
		d, err := readHead(key)
		if err != nil {
			r.define.Fail(key, err.Error())
		}
		if body := readFormula(r.define, key); body != nil {
			r.definitions = append(r.definitions, d.withBody(body, r.define.Formula(key)))
		}
	}
}

func (r *modelReader) readParameters() {
	r.parameterKeys = r.parameters.Keys()
	if len(r.parameterKeys) > MaxParameters {
		r.parameters.Fail(r.parameterKeys[MaxParameters], tooManyParameters)
		return
	}
	for _, key := range r.parameterKeys {
		p := Parameter{Name: input.Name(key), Symbol: names.Symbol(input.Name(key)), Min: math.Inf(-1), Max: math.Inf(1)}
		if r.parameters.IsTable(key) {
			readDescribedParameter(&p, r.parameters.Table(key))
		} else {
			p.Default = r.parameters.Number(key)
		}
		r.Parameters = append(r.Parameters, p)
	}
	r.hasSpace = slices.ContainsFunc(r.Species, func(s Species) bool {
		return r.pathTo(r.needsSpace, unnamed(s.written.reaction)) != nil || !isZero(s.written.diffusion)
	})
	r.findFixedParameters()
}

func readDescribedParameter(p *Parameter, t input.Table) {
	t.Only("value", "min", "max", "about")
	p.Default, p.About = t.Number("value"), t.Text("about")
	if !t.Has("value") {
		t.Fail("value", fmt.Sprintf("parameter %s has no value; add one, as in value = 1", p.Name))
	}
	if t.Has("min") {
		p.Min = t.Bound("min")
	}
	if t.Has("max") {
		p.Max = t.Bound("max")
	}
	if p.Min >= p.Max {
		t.Fail("max", "max should be above min; swap or widen them")
	}
}

func (r *modelReader) checkNames() {
	taken := r.takenNames()
	claim := func(t input.Table, key, name, meaning string) {
		if err := checkName(name, taken); err != nil {
			t.Fail(key, err.Error())
		}
		taken[input.Name(name)] = meaning
	}
	for _, key := range r.parameterKeys {
		claim(r.parameters, key, key, "a parameter")
	}
	asParameter := taken[Delay]
	taken[Delay] = "the delay"
	for _, key := range r.speciesKeys {
		claim(r.species, key, key, "a species")
	}
	taken[Delay] = asParameter // a definition may give the delay, as in tau = "tau1 + tau2"
	for i, key := range r.definitionKeys {
		claim(r.define, key, r.definitions[i].name, "a definition")
	}
	if r.hasSpace && r.length < 0 {
		r.parameters.Fail(Length, "a model with diffusion, a mean, a kernel or dx needs the size of its domain, 0 < x < l*pi; add l = 1 under [parameters]")
	}
}

func (r *modelReader) checkDefinitions() {
	for i, key := range r.definitionKeys {
		r.define.Check(key, r.checkDefinition(r.definitions[i]))
	}
}

func (r *modelReader) checkFormulas() {
	terms := r.newTermList()
	for i, key := range r.speciesKeys {
		for _, f := range r.formulasOf(&r.Species[i], terms) {
			r.species.Table(key).Check(f.key, r.settle(f, maxSize))
		}
	}
}

func (r *modelReader) checkDefaults() {
	s := r.System()
	for i, key := range r.parameterKeys {
		r.parameters.Check(key, s.checkValue(i))
	}
	for i, key := range r.speciesKeys {
		r.species.Table(key).Check("diffusion", s.checkDiffusion(i))
	}
	r.parameters.Check("", s.checkExtents())
}
