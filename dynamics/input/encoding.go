package input

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const maxFileSize = 1 << 20

// ReadFile reads a file, and stops just past the size that [Parse] accepts.
func ReadFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err == nil {
		var data []byte
		data, err = io.ReadAll(io.LimitReader(f, maxFileSize+1))
		err = errors.Join(err, f.Close())
		if err == nil {
			return data, nil
		}
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return nil, &Error{File: path, Message: "cannot be read: " + err.Error() + "; check the path"}
}

// greekDelay finds τ, as the Greek Windows code page stores it, in use as a
// name. In the Western code page that byte is ô, which never stands alone.
var greekDelay = regexp.MustCompile(`(^|[^\pL])ô($|[^\pL])`)

func isGreek(r rune) bool { return r >= 'α' && r <= 'ω' }

// Decode returns the text of a file in UTF-8, UTF-16, UTF-32, or the Western,
// Greek, Japanese or Chinese Windows code page, with plain newlines.
func Decode(data []byte) string {
	as := func(e encoding.Encoding) string {
		text, _ := e.NewDecoder().Bytes(data) // these decoders replace what they cannot read
		return string(text)
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	text := string(data)
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		text = as(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM))
	case starts("\xfe\xff"), len(data) > 1 && data[0] == 0:
		text = as(unicode.UTF16(unicode.BigEndian, unicode.UseBOM))
	case starts("\xff\xfe"), len(data) > 1 && data[1] == 0:
		text = as(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))
	case !utf8.Valid(data):
		text = as(charmap.Windows1252)
		if greekDelay.MatchString(text) {
			text = as(charmap.Windows1253)
		}
		// Greek letters in these code pages are pairs of bytes that mean nothing in the others.
		for _, e := range []encoding.Encoding{japanese.ShiftJIS, simplifiedchinese.GBK} {
			other := as(e)
			if !strings.ContainsRune(other, utf8.RuneError) && strings.ContainsFunc(other, isGreek) {
				text = other
			}
		}
	}
	text = strings.TrimRight(text, "\x1a") // the end-of-file mark of old Windows tools
	return strings.NewReplacer("\ufeff", "", "\r\n", "\n", "\r", "\n").Replace(text)
}
