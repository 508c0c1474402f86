package figure

import (
	"io"
	"strings"

	"gonum.org/v1/plot/vg/vgsvg"
)

// svgCanvas mends two faults of vgsvg: it calls its PNG images JPEG, which strict
// readers then leave out, and it names no font for a machine without Liberation
// Sans. Arial and Helvetica have the same widths, so subscripts stay in place.
type svgCanvas struct{ *vgsvg.Canvas }

func (c svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var text strings.Builder
	if _, err := c.Canvas.WriteTo(&text); err != nil {
		return 0, err
	}
	written, err := strings.NewReplacer(
		"data:image/jpg;", "data:image/png;",
		"font-family:Liberation Sans;", "font-family:Liberation Sans,Arial,Helvetica,sans-serif;",
	).WriteString(w, text.String())
	return int64(written), err
}
