package explorer

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"taustar/tui/internal/canvas"
)

// option is words of a command that belong together, such as a flag and its value.
type option []string

// shell writes commands that a POSIX shell reads rightly when they are copied from a terminal.
type shell struct{ *canvas.Theme }

var shellSafe = regexp.MustCompile(`^[\w./=:,+-]+$`)

// quote has printf spell what the terminal cannot show, since not every sh knows $'…'.
func (s shell) quote(word string) string {
	if shellSafe.MatchString(word) {
		return word
	}
	var b strings.Builder
	for word != "" {
		var shown, spelt string
		shown, word = cutBefore(word, func(r rune) bool { return !s.Keeps(r) })
		spelt, word = cutBefore(word, s.Keeps)
		if shown != "" {
			b.WriteString("'" + strings.ReplaceAll(shown, "'", `'\''`) + "'")
		}
		if strings.HasSuffix(spelt, "\n") { // which the shell would drop from the end of printf's output
			_, size := utf8.DecodeRuneInString(word)
			spelt, word = spelt+word[:size], word[size:]
		}
		if spelt != "" {
			b.WriteString(`"$(printf '`)
			for _, octet := range []byte(spelt) {
				fmt.Fprintf(&b, `\%03o`, octet)
			}
			b.WriteString(`')"`)
		}
	}
	return b.String()
}

func cutBefore(text string, is func(rune) bool) (before, rest string) {
	if i := strings.IndexFunc(text, is); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}

// line returns options on one line, each after a space.
func (s shell) line(options ...option) string {
	var b strings.Builder
	for _, o := range options {
		for _, word := range o {
			b.WriteString(" " + s.quote(word))
		}
	}
	return b.String()
}

// lines breaks a command to a width, between its options where it can. A word that
// no line holds is quoted in parts, and goes on at the very start of the next.
func (s shell) lines(program string, options []option, width int) (lines []string) {
	const continued, indent = ` \`, " "
	line := program
	fits := func(more string) bool { return s.Width(line+more+continued) <= width }
	for _, o := range options {
		if !fits(s.line(o)) {
			lines, line = append(lines, line+continued), indent
		}
		for _, word := range o {
			line += " "
			start := 0
			for end := 0; end < len(word); {
				next := len(word) - len(strings.TrimLeft(word[end:], "\n")) // no part may end in one
				next += len(canvas.FirstCharacter(word[next:]))
				if !fits(s.quote(word[start:next])) {
					lines, line, start = append(lines, line+s.quote(word[start:end])+`\`), "", end
				}
				end = next
			}
			line += s.quote(word[start:])
		}
	}
	return append(lines, line)
}
