package internal_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"testing"
)

// x - x is no test for a finite number: where a product is fused into the next sum, as on
// arm64, it is the product's rounding error. The linters let it pass for floats.
func TestNothingIsSubtractedFromItself(t *testing.T) {
	files := token.NewFileSet()
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if e, ok := node.(*ast.BinaryExpr); ok && e.Op == token.SUB && types.ExprString(e.X) == types.ExprString(e.Y) {
				t.Errorf("%s: %s need not be 0; use math.IsNaN and math.IsInf", files.Position(e.Pos()), types.ExprString(e))
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
