package plot

import (
	"slices"

	"taustar/bifurcation"
	"taustar/tui/internal/chart"
)

// Here is the present values, and what the analysis says of them. Analysis is nil
// if there is no equilibrium, or it is not Known.
type Here struct {
	chart.Point
	Analysis *bifurcation.Analysis
	Known    bool
}

func (h Here) status() bifurcation.Status {
	switch {
	case !h.Known:
		return bifurcation.Unknown
	case h.Analysis == nil:
		return bifurcation.NoEquilibrium
	}
	return h.Analysis.Status()
}

func (h Here) stable() bool { return h.Known && h.Analysis != nil && h.Analysis.Stable }

// cursor has the verdict's colour.
func (h Here) cursor(region int) chart.Cursor {
	c := chart.Cursor{Point: h.Point, Region: region, Ink: chart.Unstable, Key: "here"}
	if h.stable() {
		c.Ink = chart.Stable
	} else if !h.Known || h.Analysis == nil {
		c.Ink = chart.Caution
	}
	return c
}

func (h Here) kind() kind {
	k := kind{status: h.status()}
	if k.status == bifurcation.UnstableWithoutDelay {
		k.why = h.Analysis.Instability()
	}
	if k.status == bifurcation.LosesStability {
		first, crossings := h.Analysis.Critical.Mode, h.Analysis.Crossings
		k.first, k.second = int16(first), -1
		i := slices.IndexFunc(crossings, func(c bifurcation.Crossing) bool { return c.Mode != first })
		if i >= 0 {
			k.second = int16(crossings[i].Mode)
		}
	}
	return k
}
