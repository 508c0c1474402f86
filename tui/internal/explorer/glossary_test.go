package explorer

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"taustar/presets"
	"taustar/tui/internal/canvas"
)

// A word is letters, with any digits, star or prime that follow, or one of a few signs.
var screenWord = regexp.MustCompile(`\pL[\pL\d]*(?:\*|['′]s?)?|[∅∞∂⟨⟩†]`)

func wordsOf(text string) (found []string) {
	for _, word := range screenWord.FindAllString(text, -1) {
		word = strings.TrimSuffix(word, "'s")
		if len([]rune(word)) > 1 { // P is not p, but STABLE is stable
			word = strings.ToLower(word)
		}
		found = append(found, word)
	}
	return found
}

// Each word on a golden screen is in the glossary, or is a key, or the model's own,
// or has been judged to need no explaining.
func TestTheGlossaryExplainsEveryWordOnTheScreens(t *testing.T) {
	everyday, err := os.ReadFile("testdata/everyday.words")
	must(t, err)
	first := presets.Builtin().First()
	known := wordsOf(string(everyday) + " " + first.Model.Title + " " + first.Name + " " + first.Source + " " + first.Model.Citation)
	for _, entry := range glossaryOf(first.Model.Model) {
		known = append(known, wordsOf(entry.Name+" "+entry.Synonyms)...)
	}
	for _, c := range allCommands(t) {
		known = append(known, c.Keys()...)
	}
	isKnown := func(word string) bool {
		return slices.Contains(known, word) || len(word) > 3 && slices.Contains(known, strings.TrimSuffix(word, "s"))
	}
	screens, _ := filepath.Glob("testdata/*x*.txt")
	unexplained := map[string]bool{}
	for _, path := range screens {
		screen, err := os.ReadFile(path)
		must(t, err)
		for line := range strings.Lines(string(screen)) {
			for _, word := range wordsOf(cutShort.ReplaceAllString(line, "")) {
				if !isKnown(word) {
					unexplained[word] = true
				}
			}
		}
	}
	if len(unexplained) > 0 || len(screens) < len(presets.Views()) {
		t.Errorf("put these in glossary.go or, if a biologist knows them, in testdata/everyday.words:\n%s", strings.Join(slices.Sorted(maps.Keys(unexplained)), " "))
	}
}

func TestTheGlossaryCanBeWrittenInASCII(t *testing.T) {
	ascii := canvas.NewTheme(canvas.Terminal{ASCII: true})
	for _, entry := range glossary {
		if shown := ascii.Shown(entry.term + ": " + entry.meaning); strings.Contains(shown, "?") {
			t.Error(shown)
		}
	}
}

// cutShort is a word that an ellipsis may have cut.
var cutShort = regexp.MustCompile(`\pL+…`)
