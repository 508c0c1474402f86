package input

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns the text of a file in UTF-8, UTF-16, UTF-32, or the Western,
// Greek, Japanese or Chinese Windows code page, with plain newlines.
func Decode(data []byte) string {
	text, _ := DecodeOrGuess(data)
	return text
}

// DecodeOrGuess is like [Decode], and also names the reading if it is a guess, as
// a code page always is.
func DecodeOrGuess(data []byte) (text, guess string) {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		text = decodeAs(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), data)
	case starts("\xfe\xff"), len(data) > 1 && data[0] == 0:
		text = decodeAs(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), data)
	case starts("\xff\xfe"), len(data) > 1 && data[1] == 0:
		text = decodeAs(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), data)
	case utf8.Valid(data):
		text = string(data)
	default:
		text, guess = guessCodePage(data)
	}
	return plainLines(text), guess
}

func decodeAs(e encoding.Encoding, data []byte) string {
	text, _ := e.NewDecoder().Bytes(data) // these decoders replace what they cannot read
	return string(text)
}

func plainLines(text string) string {
	text = strings.TrimRight(text, "\x1a") // the end-of-file mark of old Windows tools
	return strings.NewReplacer("\ufeff", "", "\r\n", "\n", "\r", "\n").Replace(text)
}

// Guessed returns the warning for a file whose reading was a guess, and otherwise nothing.
func Guessed(file, guess string) string {
	if guess == "" {
		return ""
	}
	return Plain(file + ": " + guessed(guess) + "; if any letter looks wrong, save it as UTF-8")
}

func guessed(guess string) string { return "the file is not UTF-8, and was read as " + guess }
