package presets

// Views lists the names that a preset's or a lesson step's view may have.
func Views() []string {
	return []string{"live", "modes", "roots", "map", "plane", "orbit", "paper", "compare", "phase"}
}
