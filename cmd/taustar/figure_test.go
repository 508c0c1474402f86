package main

import (
	"image/png"
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestFigureSize(t *testing.T) {
	t.Chdir(t.TempDir())
	for size, want := range map[string][2]int{"4x3": {800, 600}, "12.7x7.62cm": {1000, 600}, "900px×640px": {900, 640}} {
		answer(t, "sweep --vary beta=0.1:1:10 -o out.png --size "+size)
		file, err := os.Open("out.png")
		if err != nil {
			t.Fatal(err)
		}
		got, err := png.DecodeConfig(file)
		_ = file.Close()
		if err != nil || got.Width != want[0] || got.Height != want[1] {
			t.Errorf("--size %s gave %d×%d pixels (%v), want %v", size, got.Width, got.Height, err, want)
		}
	}
}

// textsOf returns the words in a figure, parted by bars.
func textsOf(t *testing.T, command string) string {
	t.Helper()
	answer(t, command+" -o out.svg")
	file, err := os.ReadFile("out.svg")
	if err != nil {
		t.Fatal(err)
	}
	texts := "|"
	for _, found := range regexp.MustCompile(`>([^<]*)</text>`).FindAllStringSubmatch(string(file), -1) {
		texts += found[1] + "|"
	}
	return texts
}

func TestFigureTitlesTimesAndSubscripts(t *testing.T) {
	t.Chdir(t.TempDir())
	texts := textsOf(t, "simulate --t-end 300")
	if !strings.Contains(texts, "Schooling") || !strings.Contains(texts, ", d|1| = 0.1") || !strings.Contains(texts, " → more|") || strings.Contains(texts, "value") {
		t.Errorf("the figure has %s", texts)
	}
	texts = textsOf(t, "simulate --t-end 1000 --window 700:760 --no-title --plot map")
	if strings.Contains(texts, "Schooling") || strings.Contains(texts, "α") || !strings.Contains(texts, "|700|710|720|730|740|750|760|") {
		t.Errorf("the window of a figure without a title has %s", texts)
	}
}

// At 900 even times, these 890 cycles would look like ten.
func TestALongWindowShowsTheSwing(t *testing.T) {
	if text := answer(t, "simulate --t-end 45090 --window :"); !strings.Contains(text, "swing from equilibrium") {
		t.Errorf("got\n%s", text)
	}
}

func TestASmallMotionIsFaintUnlessMagnified(t *testing.T) {
	const line = "simulate --local --t-end 600 --window 400: "
	for flag, magnified := range map[string]bool{"": false, "--magnify": true} {
		text := answer(t, line+flag)
		vivid := strings.Count(text, "▓") > 20 // the colour bar has a few
		if vivid != magnified || strings.Contains(text, "magnified ×") != magnified || strings.Contains(text, "--magnify") == magnified {
			t.Errorf("got\n%s", text)
		}
	}
}

func TestFigureFlagsAreChecked(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"analyze -o a.png --size 800x600":                "1200x800px",
		"analyze -o a.png --size big":                    "WIDTHxHEIGHT",
		"analyze -o a.png --size 4x4x4":                  "WIDTHxHEIGHT",
		"analyze --no-title":                             "add -o",
		"analyze --theme pink":                           "light",
		"simulate --t-end 9 -o a.png --size 7x2":         "needs a height of",
		"simulate --t-end 9 --window 5":                  "FROM:TO",
		"simulate --t-end 9 --window 5:2":                "forward",
		"simulate --t-end 9 --window 5:20 -o figure.png": "raise --t-end",
	} {
		if _, stderr, code := taustar(t, line); code != exitBadInput || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d, %q; want %q", line, code, stderr, want)
		}
	}
}

func TestEveryFigureFitsTheHelpsOwnSize(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, line := range []string{
		"simulate --t-end 50", "simulate fear-fig1 --plot phase", "analyze",
		"sweep herd-fig2", "sweep --model herd --vary d1=0.5:3:8 --vary d2=0.1:2:8", "orbit --model enrichment --along K=1:4",
	} {
		answer(t, line+" -o out.png --size 16x9cm")
		file, err := os.Open("out.png")
		if err != nil {
			t.Fatal(err)
		}
		size, err := png.DecodeConfig(file)
		_ = file.Close() // it was only read
		if err != nil || size.Width != 1260 || size.Height != 709 {
			t.Errorf("%s: %d×%d pixels (%v)", line, size.Width, size.Height, err)
		}
	}
}

func TestATitleThatTheFontLacksIsWarnedOf(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("own.toml", []byte("title = '捕食者'\n[species.u]\nreaction = 'u*(1 - u)'\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for flags, warned := range map[string]bool{"a.png": true, "a.pdf": true, "a.svg": false, "a.png --no-title": false} {
		_, stderr, code := taustar(t, "analyze --model own.toml -o "+flags)
		if code != 0 || strings.Contains(stderr, "lacks “捕食者”") != warned {
			t.Errorf("%s: exit %d: %q", flags, code, stderr)
		}
	}
}
