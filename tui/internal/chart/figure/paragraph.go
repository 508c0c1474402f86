package figure

import (
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"taustar/tui/internal/words"
)

// paragraph is text that is broken to a width.
type paragraph struct {
	lines string
	style text.Style
}

func newParagraph(content string, size, width vg.Length) paragraph {
	const mostLines = 12
	style, lines := textStyle(size), []string{""}
	for word := range strings.SplitSeq(content, " ") {
		last := len(lines) - 1
		longer := strings.TrimSpace(lines[last] + " " + words.Untied(word))
		if lines[last] == "" || style.Width(longer) <= width {
			lines[last] = longer
		} else if len(lines) < mostLines {
			lines = append(lines, words.Untied(word))
		}
	}
	return paragraph{strings.Join(lines, "\n"), style}
}

func (p paragraph) height() vg.Length {
	const gapBelow = 5
	if p.lines == "" {
		return 0
	}
	return p.style.Height(p.lines) + gapBelow
}
