package input

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"taustar/internal/expr"
)

var (
	bareKey     = regexp.MustCompile(`^[A-Za-z0-9_-]*$`)
	bareValue   = regexp.MustCompile(`^(|true|false|[-+]?(0|[1-9]\d{0,14})(\.\d+)?([eE][-+]?\d{1,2})?)$`)
	commaNumber = regexp.MustCompile(`^(` + withDecimalComma + `)\s*[,}#]`)
)

const longestNumber = 64 // characters

func (s *scanner) ahead(count int) string { return string(s.src[s.at:min(s.at+count, len(s.src))]) }

// writeValue passes an unquoted value. TOML's own forms of a number become plain
// ones, so that they can also stand for a formula.
func (s *scanner) writeValue(text string) {
	plain := plainNumber(text)
	if plain != text {
		s.write("'" + plain + "'")
		s.at += len(text)
		return
	}
	s.writeBare(text, bareValue)
}

// bare returns the unquoted text from here to a stop, without passing it.
func (s *scanner) bare(stops string) string {
	end := s.at
	for end < len(s.src) && s.src[end] != 0 && !strings.ContainsRune(stops, s.src[end]) {
		end++
	}
	return strings.TrimRightFunc(string(s.src[s.at:end]), isBlank)
}

// bareKey returns an unquoted key, without passing it. A comma ends it, except among the arguments of eaten(a, b).
func (s *scanner) bareKey() string {
	key := s.bare(".=[]{},#\n")
	if strings.Contains(key, "(") {
		return s.bare(".=[]{}#\n")
	}
	return key
}

// writeBare passes unquoted text, and quotes it unless TOML takes it as it is.
func (s *scanner) writeBare(text string, strict *regexp.Regexp) {
	mark := "'"
	s.garbled = s.garbled || strings.ContainsRune(text, utf8.RuneError)
	if strict.MatchString(text) || strings.ContainsAny(text, `'"“”=`) {
		mark = ""
	}
	s.write(mark)
	for range text {
		s.copy()
	}
	s.write(mark)
}

// closers gives, for each opening quote, the quotes that may end it.
var closers = map[rune]string{
	'"': `"`, '“': `"”“`, '”': `"”“`, '„': `"”“`, '«': `"»`,
	'\'': `'`, '‘': `'’‘`, '’': `'’‘`,
}

func (s *scanner) quoteLength() int {
	q := s.peek()
	if s.at+2 < len(s.src) && s.src[s.at+1] == q && s.src[s.at+2] == q {
		return 3
	}
	return 1
}

// lineHas reports whether a character comes later on this line.
func (s *scanner) lineHas(r rune) bool {
	rest := s.src[s.at+1:]
	i := slices.IndexFunc(rest, func(c rune) bool { return c == r || c == '\n' })
	return i >= 0 && rest[i] == r
}

// quoted passes a string, if one starts here, and returns its text.
func (s *scanner) quoted() (text string, ok bool) {
	ends := closers[s.peek()]
	if ends == "" {
		return "", false
	}
	mark, length := ends[:1], s.quoteLength()
	if mark == `"` && length == 1 && !s.lineHas('"') {
		ends += "”“" // an editor curled only the closing quote
	}
	quote := func() {
		for range length {
			s.replace(mark)
		}
	}
	quote()
	start := s.at
	for r := s.peek(); r != 0 && (r != '\n' || length == 3); r = s.peek() {
		if strings.ContainsRune(ends, r) && s.quoteLength() >= length {
			text = string(s.src[start:s.at])
			quote()
			break
		}
		s.garbled = s.garbled || r == utf8.RuneError
		s.copy()
		if r == '\\' && mark == `"` && s.peek() != 0 {
			s.copy()
		}
	}
	return text, true
}

// latexNear explains a LaTeX command at a fault, or returns "". In double quotes
// TOML takes its start for an escape, so that \tau is a tab and the name au.
func (s *scanner) latexNear(offset int) string {
	const escapeLength = 2
	from := max(offset-escapeLength, 0)
	near := string(s.src[min(from, len(s.src)):min(offset+longestNumber, len(s.src))])
	before, rest, found := strings.Cut(near, `\`)
	after := strings.TrimLeftFunc(rest, unicode.IsLetter)
	message, known := expr.LaTeX(strings.TrimSuffix(rest, after))
	line, _, _ := strings.Cut(near, "\n")
	isPath := strings.HasSuffix(before, ":") || strings.Contains(line, ".toml")
	if !found || !known || isPath || from+utf8.RuneCountInString(before) > offset {
		return ""
	}
	return message
}
