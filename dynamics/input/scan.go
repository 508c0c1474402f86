package input

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	maxNesting = 8
	maxKeys    = 20_000
)

// place locates an entry, in characters from the start of the file.
type place struct {
	key, value int
	escapes    bool // a backslash in the value starts an escape
}

// scanner makes one pass over a file before the TOML library reads it. It
// notes where each entry is, which the library does not tell, and rewrites as
// strict TOML what people write without meaning anything else: curly quotes,
// odd spaces, Greek keys, and values such as .5 or 1/3. Whatever it does not
// understand it copies, for the library to refuse.
type scanner struct {
	src      []rune
	at       int
	out      []byte
	origin   []int32 // for each byte of out, the character it came from
	places   map[string]place
	elements map[string]int // tables seen so far in each array of tables
	overflow int            // where a limit was passed, or -1
	// garbled says that a key or a value, and not just a comment, has a byte that could not be read.
	garbled bool
}

func scan(text string) *scanner {
	s := &scanner{src: []rune(text), places: map[string]place{}, elements: map[string]int{}, overflow: -1}
	s.out, s.origin = slices.Grow(s.out, len(text)), slices.Grow(s.origin, len(text))
	table := ""
	for s.blank(true); s.peek() != 0; s.blank(true) {
		switch s.peek() {
		case '[':
			table = s.header()
		case '`': // the fence of a block copied from Markdown
			s.replace("#")
		default:
			s.entry(table, 0)
		}
		s.blank(false)
		s.copyUntil("\n")
	}
	for s.at < len(s.src) {
		s.copy()
	}
	return s
}

func child(path, key string) string { return path + "\x00" + key }

func (s *scanner) peek() rune {
	if s.at >= len(s.src) || s.overflow >= 0 {
		return 0
	}
	return s.src[s.at]
}

func (s *scanner) write(text string) {
	s.out = append(s.out, text...)
	for range len(text) {
		s.origin = append(s.origin, int32(s.at))
	}
}

func (s *scanner) replace(text string) {
	s.write(text)
	s.at++
}

func (s *scanner) copy() { s.replace(string(s.src[s.at])) }

func (s *scanner) accept(r rune) bool {
	found := s.peek() == r
	if found {
		s.copy()
	}
	return found
}

func (s *scanner) copyUntil(stops string) {
	for s.peek() != 0 && !strings.ContainsRune(stops, s.peek()) {
		s.copy()
	}
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }

// blank passes spaces, and with lines set also line ends and comments.
func (s *scanner) blank(lines bool) {
	for {
		r := s.peek()
		switch {
		case lines && r == '#':
			s.copyUntil("\n")
		case lines && r == '\n':
			s.copy()
		case r != '\n' && isBlank(r):
			s.replace(" ")
		default:
			return
		}
	}
}

func (s *scanner) header() string {
	start := s.at
	s.copy()
	isArray := s.accept('[')
	path := s.key("")
	if isArray {
		s.elements[path]++
		path = child(path, strconv.Itoa(s.elements[path]-1))
		s.places[path] = place{key: start, value: start}
	}
	return path
}

// key passes a dotted key, and returns its path below a table.
func (s *scanner) key(path string) string {
	for parts := 1; ; parts++ {
		s.blank(false)
		start := s.at
		if parts > maxNesting || len(s.places) > maxKeys {
			s.overflow = start
			return path
		}
		name, quoted := s.quoted()
		if !quoted {
			name = s.bareKey()
			s.writeBare(name, bareKey)
		}
		path = child(path, name)
		if _, seen := s.places[path]; !seen {
			s.places[path] = place{key: start, value: start}
		}
		s.blank(false)
		if !s.accept('.') {
			return path
		}
		n := s.elements[path]
		if n > 0 {
			path = child(path, strconv.Itoa(n-1))
		}
	}
}

func (s *scanner) entry(table string, depth int) {
	path := s.key(table)
	if s.accept('=') {
		s.blank(false)
		s.value(path, depth, true)
	}
}

// value is named unless it is an item of a list.
func (s *scanner) value(path string, depth int, named bool) {
	if depth > maxNesting || len(s.places) > maxKeys {
		s.overflow = s.at
		return
	}
	at := place{key: s.at, value: s.at}
	if known, ok := s.places[path]; ok {
		at.key = known.key
	}
	opening := s.peek()
	switch {
	case s.accept('{'):
		s.list('}', func(int) { s.entry(path, depth+1) })
	case s.accept('['):
		s.list(']', func(i int) { s.value(child(path, strconv.Itoa(i)), depth+1, false) })
	case closers[opening] != "":
		at.value, at.escapes = s.at+s.quoteLength(), strings.Contains(closers[opening], `"`)
		s.quoted()
	case depth == 0:
		s.writeValue(s.bare("#\n"))
	default:
		// In a list 2,0 is two numbers. After a name it can only be one.
		text := s.bare(",]}#\n")
		found := commaNumber.FindStringSubmatch(s.ahead(longestNumber))
		if named && found != nil {
			text = found[1]
		}
		s.writeValue(text)
	}
	s.places[path] = at
}

func (s *scanner) list(closing rune, item func(i int)) {
	for i := 0; ; i++ {
		s.blank(true)
		if s.accept(closing) {
			return
		}
		item(i)
		s.blank(true)
		if !s.accept(',') {
			s.accept(closing)
			return
		}
	}
}
