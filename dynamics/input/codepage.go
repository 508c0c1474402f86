package input

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// codePage is one way to read bytes that are not UTF-8. No file says which it is
// in, so each is judged by how much of its reading looks like what people write.
type codePage struct {
	name string
	encoding.Encoding
	// likely judges a character beyond ASCII, by it and its neighbours.
	likely func(before, r, after rune) bool
}

// codePages has the one that wins a tie first.
var codePages = []codePage{
	{"Western (Windows-1252)", charmap.Windows1252, likelyWestern},
	{"Greek (Windows-1253)", charmap.Windows1253, likelyGreek},
	{"Japanese (Shift JIS)", japanese.ShiftJIS, likelyJapanese},
	{"Chinese (GBK)", simplifiedchinese.GBK, likelyChinese},
}

func isTypographic(r rune) bool {
	return strings.ContainsRune("\u00a0×÷·²³°±µ–—‘’“”„«»…§", r)
}

func isPlainLetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

func isLowerGreek(r rune) bool { return r >= 'ά' && r <= 'ώ' && r != 'ΰ' }

// An accented letter is part of a word, but for a few words of one letter.
func likelyWestern(before, r, after rune) bool {
	inWord := unicode.IsLetter(r) && (isPlainLetter(before) || isPlainLetter(after))
	alone := strings.ContainsRune("àèéÀ", r) && before == ' ' && after == ' '
	return inWord || alone || isTypographic(r)
}

func likelyGreek(before, r, after rune) bool {
	capital := unicode.Is(unicode.Greek, r) && unicode.IsUpper(r) && before < utf8.RuneSelf
	return isTypographic(r) || ((isLowerGreek(r) || capital) && !isPlainLetter(before) && !isPlainLetter(after))
}

// In these two, the leading byte tells signs, kana, Greek and the everyday
// characters from the rare ones.
func likelyJapanese(_, r, _ rune) bool {
	pair, _ := japanese.ShiftJIS.NewEncoder().String(string(r))
	return len(pair) == 2 && (pair[0] <= 0x83 || (pair[0] >= 0x88 && pair[0] <= 0x98))
}

func likelyChinese(_, r, _ rune) bool {
	pair, _ := simplifiedchinese.GBK.NewEncoder().String(string(r))
	return len(pair) == 2 && pair[0] >= 0xa1 && pair[0] <= 0xd7 && pair[1] >= 0xa1
}

// fit returns the share of a text's characters beyond ASCII that are likely.
func (c codePage) fit(text string) float64 {
	runes, likely, all := []rune(" "+text+" "), 0.0, 0.0
	for i, r := range runes {
		if r < utf8.RuneSelf {
			continue
		}
		all++
		if c.likely(runes[i-1], r, runes[i+1]) {
			likely++
		}
	}
	return likely / all
}

// guessCodePage takes bytes that are not UTF-8.
func guessCodePage(data []byte) (text, name string) {
	if mended, ok := mendStrayBytes(data); ok {
		return mended, "UTF-8 with stray Western (Windows-1252) bytes"
	}
	best := -1.0
	for _, page := range codePages {
		reading := decodeAs(page, data)
		fit := page.fit(reading)
		if fit > best {
			text, name, best = reading, page.name, fit
		}
	}
	return text, name
}

// mendStrayBytes is for a file that is more UTF-8 than not, as after an edit in an old editor.
func mendStrayBytes(data []byte) (text string, ok bool) {
	var mended strings.Builder
	sound, stray := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			sound++
		} else if r == utf8.RuneError {
			r = charmap.Windows1252.DecodeByte(data[0])
			stray++
		}
		mended.WriteRune(r)
		data = data[size:]
	}
	return mended.String(), sound > stray
}
