package explorer

import (
	"slices"
	"strings"

	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/tui/internal/widget"
)

// glossary explains the screen's words to a biologist. forms are the other words
// and symbols that an entry explains. It is open while a question is, and so
// tells nothing about any model.
var glossary = []struct{ term, forms, meaning string }{
	{"amplitude", "", "The size of a swing: half the distance from its trough to its peak."},
	{"bifurcation", "onset threshold event events", "A value of a parameter at which the populations begin to behave in a new way, such as cycling where they used to settle."},
	{"bistable", "", "Two outcomes are both stable, and the start decides which one happens."},
	{"boundary", "", "A boundary equilibrium is one at which a species is absent, such as prey living without predators."},
	{"branch", "branches born", "The cycles, or equilibria, that turn into one another as a parameter changes. A branch of cycles is born at a Hopf point."},
	{"c1", "z z' λz", "The number in the normal form that says whether a growing swing z slows itself (real part below 0) or speeds itself up."},
	{"coexistence", "", "Every species is present."},
	{"conserved", "total totals", "A sum of species that the equations never change. The start fixes its value."},
	{"critical", "neutral", "On the very edge between stable and unstable, where linear theory cannot tell if a small disturbance fades or grows."},
	{"crossing", "crossings crosses cross j j-th", "A value at which a mode turns from fading to growing (+, out) or back (−), as its roots cross the imaginary axis. Along the delay it repeats; j counts the repeats."},
	{"cut off", "", "There is more than is shown: a set goes on past the modes that were examined, or a bar past the edge of its chart."},
	{"cycle", "cycles periodic oscillates oscillation oscillating", "Numbers rise and fall again and again, in the same way each time."},
	{"delay", "delays τ lag", "The time, τ (tau), between a cause and its effect, as between eating prey and giving birth. u(t−τ) is u as it was that long ago."},
	{"density", "densities", "How many of a species there are at one place."},
	{"diffusion", "", "Spreading by random movement, from crowded places to emptier ones. It is the term with ∂²/∂x²."},
	{"disturbance", "disturbances disturb push", "A small change in the numbers, away from the equilibrium."},
	{"double Hopf", "mixture θ δ wedge", "A point where two modes begin to swing together. θ and δ say how much each holds back the other. If both are positive and each wave alone is stable, θδ > 1 lets the start choose one, and θδ < 1 gives a mixture."},
	{"E*", "u* v* E0 E1 E2", "The equilibrium, with each species' density there. A star on a species, as in u*, is its own. If there are several, the key e shows the next. Papers number them E1, E2."},
	{"equilibrium", "equilibria equil. steady state", "Densities at which births and deaths balance, so that nothing changes."},
	{"exchange", "transcritical", "The equilibrium meets another and they swap stability, often as a species dies out or becomes able to invade."},
	{"extinct", "extinction", "A species has died out everywhere."},
	{"fold", "folds tipping saddle-node", "A tipping point: two equilibria, or two cycles, meet and vanish, so the populations must go elsewhere."},
	{"forward", "backward", "The cycles born at a Hopf point lie at higher values of the parameter (forward), or at lower ones (backward)."},
	{"front", "invasion", "The moving edge of a population that spreads into new ground."},
	{"growth rate", "grows decays", "Of a mode: how fast a small disturbance of that shape grows. Below 0, it fades."},
	{"H0", "", "The condition that an equilibrium with every species present exists."},
	{"H1 H2", "", "The condition that the equilibrium is stable when there is no delay. It is H1 in the nonlocal model, and H2 in the local."},
	{"habitat", "x l lπ π place", "The strip of land on which the species live. x is the place along it, from 0 at one end to its length at the other. That is lπ, or l times 3.14."},
	{"history", "initial", "How the populations stood up to the start. With a delay, the past matters as well as the present."},
	{"Hopf", "", "The point at which steady populations begin to cycle, as a parameter such as the delay passes a threshold. On the Map, a Hopf curve joins such points."},
	{"irregular", "chaos chaotic", "The numbers keep changing, and have not been seen to repeat."},
	{"K*", "", "A star on a parameter, here K, marks its nearest value at which the verdict changes."},
	{"kernel", "tophat gauss laplace", "An average over the neighbourhood of a place, in which near places count for more than far ones."},
	{"linear", "theory linearise", "Linear theory follows only very small disturbances of the equilibrium. The verdict comes from it."},
	{"Live", "", "The view of the simulation as it runs: where each species is more and where fewer, as time goes by."},
	{"local", "", "Animals feel only those at their own place. The opposite is nonlocal."},
	{"magnified", "magnify magnifies", "The colours are stretched to fit a small motion, so that its shape can be seen. Read its true size from the colour bar."},
	{"Map", "diagram plane", "The view of where the equilibrium is stable, as two parameters vary. It is no map of the habitat."},
	{"mean", "⟨ ⟩ average", "⟨u⟩ is the average of u over the whole habitat."},
	{"mode", "modes n ripple ripples cos nx", "A shape that a disturbance can have along the habitat, cos(nx/l). Mode 0 is the same everywhere. In mode 1 one end is up while the other is down. Higher modes are finer ripples. The small bars beside a mode draw its shape."},
	{"mouse", "click wheel", "A click works on tabs, parameters, sliders, maps and the bottom line. The wheel changes the chosen parameter over the left panel, and scrolls elsewhere."},
	{"multiplier", "multipliers Floquet", "The factor by which a small departure from a cycle grows in one round. One is always 1, and how closely that is met checks the computation. The cycle is stable if all the others are smaller than 1 in size."},
	{"no-flux", "closed", "Nothing enters or leaves at the ends of the habitat."},
	{"nonlocal", "competition variant", "Animals feel others far away as well as those beside them, as when prey roam and compete for the food of the whole habitat. The key m switches it off and on."},
	{"normal form", "cubic estimate", "The simplest equation that behaves like the model near a crossing. It tells whether the cycle born there is stable, and estimates its size."},
	{"not resolved", "tolerance", "The simulation goes on, but is less accurate than it should be. Do not trust its details."},
	{"nullcline", "nullclines steady u' v'", "A line in the Phase view on which one species is steady, neither rising nor falling. Equilibria lie where both species' lines meet."},
	{"orbit", "orbits", "A cycle, computed directly and not by waiting for it, so that unstable ones are found too. The Orbit view shows their sizes."},
	{"P Q R", "", "Three numbers that decide a mode's set. Its crossing frequencies solve ω⁴ + Pω² + QR = 0. Under H1, Q > 0, so R < 0 means W1. W2 needs R > 0, P < 0 and P² > 4QR."},
	{"Paper", "printed computed errata doi", "The view of the model's equations and source. It sets the numbers that the paper prints beside those computed here."},
	{"parameter", "parameters slider absent", "A number in the model that you can change, such as a death rate. Its slider shows at which values the equilibrium is stable, unstable, or absent."},
	{"patch", "", "A small group of one species, added at one place."},
	{"pattern", "patterns stationary", "Some places hold more than others. A stationary pattern stands still."},
	{"period", "", "The time from one peak of a cycle to the next."},
	{"period doubling", "", "A cycle gives way to one that repeats only every second round. It is P in the Orbit view."},
	{"phase", "portrait path paths", "A phase plot draws one species against another, or against its own past, and leaves time out. A cycle is a loop there, and an equilibrium a point."},
	{"pitchfork", "", "One equilibrium splits into three as a parameter changes, like the prongs of a fork."},
	{"preset", "presets", "A ready-made example: a model with values for its parameters, often those of a figure in a paper."},
	{"profile", "", "The density along the habitat, at one moment."},
	{"R10", "R00 R01 R12", "A region of the Map in which mode 1 is the first to swing as the delay grows, and mode 0 the next. In R00 only mode 0 does."},
	{"Re Im", "real imaginary i", "The two parts of a root. The real part, Re, is how fast a disturbance grows. The imaginary part, Im, written with i, is how fast it swings."},
	{"reaction", "reactions", "The part of a species' equation that counts its births and deaths."},
	{"root", "roots λ rightmost eigenvalue", "A rate, λ (lambda), at which a small disturbance can grow or fade. If any has a real part above 0, the equilibrium is unstable. The rightmost root grows fastest."},
	{"runaway", "", "Ever finer ripples all grow, so that infinitely many modes are unstable."},
	{"saddle", "", "An unstable equilibrium that the populations approach from some directions, and then leave in another."},
	{"seen", "", "What the simulation shows, measured without the theory. It is a check on the verdict."},
	{"simulation", "run", "The model's equations, followed step by step through time."},
	{"stable", "stability", "After a small disturbance, the populations return to where they were. A large one may still send them elsewhere."},
	{"standing wave", "wave waves", "A cycle in which parts of the habitat take turns, and the peaks do not travel. In mode 1 it swings end against end."},
	{"subcritical", "", "An abrupt onset. The cycle or pattern born there is unstable, so numbers can jump to a large swing, and a big push may do that even before the threshold."},
	{"supercritical", "", "A gentle onset. Just past the threshold the swing or pattern is small, and it grows as the parameter goes further."},
	{"swing", "swings", "A rise and fall in numbers. Where cycles are too dense to draw, the map shows how far they reach."},
	{"symmetry breaking", "", "The two ends of the habitat stop doing the same as each other. It is S in the Orbit view."},
	{"t", "time ∂", "Time, in the model's own units. u(x, t) is the density u at place x and time t, and ∂u/∂t is how fast it changes."},
	{"T2", "", "Says whether the period of the cycle born at a Hopf point rises (above 0) or falls as the cycle grows."},
	{"torus", "", "A second rhythm joins a cycle, so that its peaks wax and wane. It is T in the Orbit view."},
	{"transport", "taxis", "Movement with a direction, as when predators head for their prey. Diffusion has none."},
	{"Turing", "Turing-Hopf", "An even spread breaks up into a still pattern, even with no delay, often because the species move at different rates. At a Turing-Hopf point a cycle sets in too."},
	{"uniform", "", "The same at every place."},
	{"unstable", "instability", "Some small disturbance grows, so the populations do not stay where they were. It need not mean that they die out."},
	{"verdict", "", "Whether the equilibrium is stable at the present values."},
	{"W1", "W1′ set sets upset", "The modes that the delay upsets for good: they are unstable at every long enough delay. W1′ is the same for the local model."},
	{"W2", "W2′", "The modes that the delay upsets on and off: a longer one can set them swinging, and a still longer one may calm them again. W2′ is the same for the local model."},
	{"W3", "W3′", "The modes that no delay changes from stable to unstable, or back. One may be unstable all along."},
	{"β2", "", "Says whether the cycle born at a Hopf point attracts within its own mode (below 0) or repels."},
	{"λ'", "", "How fast the crossing root moves as the parameter rises."},
	{"μ2", "", "Says whether the cycle born at a Hopf point lies above the threshold (μ2 above 0) or below it."},
	{"τ*", "", "The critical delay: the shortest at which the equilibrium stops being stable, and swings begin to grow."},
	{"ω", "frequency frequencies", "How fast the swing is that begins at a crossing (omega). Its period is 2π/ω."},
	{"†", "dagger differs", "On the Paper tab: the paper prints something here that differs from what is computed. That view says what."},
	{"∅", "empty", "None: the set has no mode in it."},
	{"[0, 6)", "∞ interval", "The values from 0 up to 6. A square bracket includes its end, and a round one does not. ∞ is without end."},
}

// glossaryOf returns the glossary with a model's own symbols, in alphabetical order.
func glossaryOf(model *dynamics.Model) (entries []widget.Choice) {
	for _, g := range glossary {
		entries = append(entries, widget.Choice{Name: g.term, About: g.meaning, Synonyms: g.forms})
	}
	own := func(symbol, kind, about string) {
		if about != "" {
			kind += ": " + strings.TrimSuffix(about, ".")
		}
		entries = append(entries, widget.Choice{Name: symbol, About: kind + "."})
	}
	for _, s := range model.Species {
		own(s.Symbol, "A species here", s.About)
	}
	for _, p := range model.Parameters {
		own(p.Symbol, "A parameter here", p.About)
	}
	key := func(c widget.Choice) string {
		if strings.HasPrefix(c.Name, "[") {
			return "∅" + c.Name // with the other signs, at the end
		}
		return strings.ToLower(input.Name(c.Name))
	}
	slices.SortStableFunc(entries, func(a, b widget.Choice) int { return strings.Compare(key(a), key(b)) })
	return entries
}
