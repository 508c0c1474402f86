package main

import (
	"bytes"
	"encoding/json"
	"io"
	"iter"

	"taustar/bifurcation"
	"taustar/presets"
)

// sweepJSON is all of a sweep but its points, which are streamed after it.
type sweepJSON struct {
	settingJSON
	DoubleHopf []doubleHopfJSON `json:"double_hopf"`
	TuringHopf []turingHopfJSON `json:"turing_hopf"`
	Edges      []edgeJSON       `json:"edges"`
}

type doubleHopfJSON struct {
	Parameters named[float64] `json:"parameters"`
	Tau        float64        `json:"tau"`
	Modes      [2]int         `json:"modes"`
	Omegas     [2]float64     `json:"omegas"`
	P          [2][2]*float64 `json:"p"`
	Theta      *float64       `json:"theta"`
	Delta      *float64       `json:"delta"`
	Meaning    string         `json:"meaning"`
	Undecided  *string        `json:"undecided"`
}

func newDoubleHopfJSON(names []string, c bifurcation.DoubleHopf) doubleHopfJSON {
	f := c.Form
	return doubleHopfJSON{
		named[float64]{names, c.Values}, c.Tau, c.Modes, c.Omegas,
		[2][2]*float64{{finite(f.P[0][0]), finite(f.P[0][1])}, {finite(f.P[1][0]), finite(f.P[1][1])}},
		finite(f.Theta), finite(f.Delta), f.Meaning.String(), orNull(f.Undecided),
	}
}

type turingHopfJSON struct {
	Parameters named[float64] `json:"parameters"`
	Tau        float64        `json:"tau"`
	TuringMode int            `json:"turing_mode"`
	HopfMode   int            `json:"hopf_mode"`
	Omega      float64        `json:"omega"`
}

type edgeJSON struct {
	Parameters named[float64]       `json:"parameters"`
	Below      string               `json:"below"`
	Above      string               `json:"above"`
	Fold       bool                 `json:"fold"`
	Kind       bifurcation.EdgeKind `json:"kind"`
	Mode       *int                 `json:"mode"`
	Omega      *float64             `json:"omega"`
}

func newEdgeJSON(names []string, e bifurcation.Edge) edgeJSON {
	j := edgeJSON{
		Parameters: named[float64]{names, []float64{e.Value}},
		Below:      statusNames[e.Below], Above: statusNames[e.Above], Fold: e.Fold, Kind: e.Kind,
	}
	if e.Mode >= 0 {
		j.Mode = &e.Mode
	}
	if e.Kind == bifurcation.HopfEdge {
		j.Omega = &e.Omega
	}
	return j
}

type pointJSON struct {
	Parameters  named[float64] `json:"parameters"`
	Critical    *criticalJSON  `json:"critical"`
	Status      string         `json:"status"`
	Stable      *bool          `json:"stable"`
	Instability []string       `json:"instability"`
}

type diagramPointJSON struct {
	pointJSON
	Unknown         *string        `json:"unknown"`
	Equilibrium     named[float64] `json:"equilibrium"`
	Crossings       []crossingJSON `json:"crossings"`
	StableIntervals [][2]*float64  `json:"stable_intervals"`
	KnownTo         *float64       `json:"known_to"`
}

type planePointJSON struct {
	pointJSON
	Region *string `json:"region"`
}

func newPointJSON(at named[float64], c *bifurcation.Crossing, status bifurcation.Status, why bifurcation.Instability, stable bool) pointJSON {
	j := pointJSON{at, critical(c), statusNames[status], nil, why.Names()}
	if status > bifurcation.NoEquilibrium {
		j.Stable = &stable
	}
	return j
}

func newSweepJSON(p presets.Preset, names []string, corners []bifurcation.DoubleHopf, meetings []bifurcation.TuringHopfPoint) sweepJSON {
	j := sweepJSON{describe(p), []doubleHopfJSON{}, []turingHopfJSON{}, []edgeJSON{}}
	for _, c := range corners {
		j.DoubleHopf = append(j.DoubleHopf, newDoubleHopfJSON(names, c))
	}
	for _, m := range meetings {
		j.TuringHopf = append(j.TuringHopf, turingHopfJSON{named[float64]{names, m.Values}, m.Tau, m.TuringMode, m.HopfMode, m.Omega})
	}
	return j
}

func writeDiagramJSON(w io.Writer, p presets.Preset, d *bifurcation.Diagram) error {
	names := []string{d.Axis.Parameter}
	head := newSweepJSON(p, names, d.DoubleHopf, d.TuringHopf)
	for _, e := range d.Edges {
		head.Edges = append(head.Edges, newEdgeJSON(names, e))
	}
	return streamPoints(w, head, func(yield func(diagramPointJSON) bool) {
		for _, at := range d.Points {
			values := named[float64]{names, []float64{at.Value}}
			j := diagramPointJSON{
				pointJSON:       newPointJSON(values, at.Critical, at.Status, at.Instability, at.Stable),
				Unknown:         reason(at.Reason),
				Equilibrium:     state(p.Model.Model, at.Equilibrium),
				Crossings:       crossings(at.Crossings),
				StableIntervals: intervals(at.StableIntervals),
			}
			if at.Status > bifurcation.NoEquilibrium {
				j.KnownTo = finite(at.KnownTo)
			}
			if !yield(j) {
				return
			}
		}
	})
}

func writePlaneJSON(w io.Writer, p presets.Preset, plane *bifurcation.Plane) error {
	names := []string{plane.X.Parameter, plane.Y.Parameter}
	return streamPoints(w, newSweepJSON(p, names, plane.DoubleHopf, plane.TuringHopf), func(yield func(planePointJSON) bool) {
		for values, cell := range cells(plane) {
			point := newPointJSON(named[float64]{names, values}, cell.Critical(), cell.Status, cell.Instability, cell.Stable)
			if !yield(planePointJSON{point, orNull(cell.Region())}) {
				return
			}
		}
	})
}

// streamPoints writes one point to a line: four million would not fit in memory as one value.
func streamPoints[P diagramPointJSON | planePointJSON](w io.Writer, head sweepJSON, points iter.Seq[P]) error {
	opening, err := json.MarshalIndent(head, "", "  ")
	if err != nil {
		return err
	}
	before := append(bytes.TrimSuffix(opening, []byte("\n}")), ",\n  \"points\": [\n    "...)
	for point := range points {
		line, err := json.Marshal(point)
		if err != nil {
			return err
		}
		if _, err := w.Write(append(before, line...)); err != nil {
			return err
		}
		before = append(before[:0], ",\n    "...)
	}
	_, err = io.WriteString(w, "\n  ]\n}\n")
	return err
}
