package input_test

import (
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"

	"taustar/dynamics/input"
)

func TestACodePageIsGuessedAndNamed(t *testing.T) {
	for name, c := range map[string]struct {
		encoding.Encoding
		texts []string
	}{
		"Western":  {charmap.Windows1252, []string{"Modèle à retard", "Räuber–Beute", "u² × v", "Año", "größer"}},
		"Greek":    {charmap.Windows1253, []string{"β", "α*u - γ", "u(t-τ1)", "Θηρευτής και θήραμα", "ω · δ"}},
		"Japanese": {japanese.ShiftJIS, []string{"捕食の機能", "遅れ", "β", "モデル", "生態系"}},
		"Chinese":  {simplifiedchinese.GBK, []string{"捕食者模型", "时滞", "β", "种群动力学", "扩散"}},
	} {
		for _, text := range c.texts {
			data, _ := c.NewEncoder().String(`title = "` + text + `"`)
			root, err := input.Parse("f", []byte(data))
			if err != nil || root.Text("title") != text || !strings.Contains(root.Warning(), "f: the file is not UTF-8, and was read as "+name) {
				t.Errorf("%s in %s: got %q, %v", text, name, input.Decode([]byte(data)), err)
			}
		}
	}
}

func TestStrayBytesInUTF8(t *testing.T) {
	for data, want := range map[string][2]string{
		"# caf\xe9\ntitle = 'Modèle β' # \x95\x5c": {"Modèle β", ""},
		"title = 'Mod\xe8le retardé, β'":           {"Modèle retardé, β", "stray Western"},
		"title = '''\n# caf\xe9'''":                {"# café", "Western"},
	} {
		root, _ := input.Parse("f", []byte(data))
		if title, warning := root.Text("title"), root.Warning(); title != want[0] || !strings.Contains(warning, want[1]) || (want[1] == "" && warning != "") {
			t.Errorf("%q: got %q, with the warning %q", data, title, warning)
		}
	}
}

func TestEveryNumberOfTOMLIsRead(t *testing.T) {
	for text, want := range map[string]float64{
		"1_000": 1000, "2.000_5": 2.0005, "1e1_0": 1e10, "-1_0.5e-0_1": -1.05, "0xdead_BEEF": 0xdeadbeef, "0o17": 15, "0b1_01": 5, "+7": 7, "1e-007": 1e-7,
		"9_223_372_036_854_775_807": math.MaxInt64, "1E+100": 1e100, "inf": math.Inf(1), "+inf": math.Inf(1), "-inf": math.Inf(-1), "010": 10,
	} {
		root, err := input.Parse("f", []byte("a = "+text+"\nb = { c = "+text+", d = [0, "+text+"] }"))
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		for _, got := range []float64{root.Bound("a"), root.Table("b").Bound("c"), root.Table("b").List("d").Bound("1")} {
			if got != want {
				t.Errorf("%s is %v (%v)", text, got, root.Err())
			}
		}
	}
}

func TestADecimalCommaInATable(t *testing.T) {
	root, _ := input.Parse("f", []byte("r = { value = 2,5, min = 0,max=3,25 }\nrange = [0,5]"))
	r := root.Table("r")
	if r.Number("value") != 2.5 || r.Number("min") != 0 || r.Number("max") != 3.25 || len(root.List("range").Keys()) != 2 || root.Err() != nil {
		t.Errorf("got %v, %v and %v (%v)", r.Number("value"), r.Number("max"), root.List("range").Keys(), root.Err())
	}
}
