package main

import (
	"bufio"
	"strings"
	"testing"
	"time"
)

func TestTheForecastNamesTheCauseAndTheFix(t *testing.T) {
	steady := func(seconds float64) float64 { return 1000 * seconds }
	for name, c := range map[string]struct {
		forecast
		points  int
		reached func(seconds float64) float64
		want    string
	}{
		"short":       {forecast{end: 3e6}, 8, steady, ""},
		"speeding up": {forecast{end: 1e15}, 8, func(s float64) float64 { return s * s }, ""},
		"long": {forecast{end: 1e9}, 8, steady, "at this pace the run would take about 12 days, since it needs 2e+09 steps, " +
			"each about 0.5 long; lower --t-end (a minute reaches t = 6e+04), or loosen --tol"},
		"a fine grid":  {forecast{end: 1e8}, 1024, steady, "28 hours, since it needs 2e+08 steps, each about 0.5 long, on 1024 points"},
		"many rows":    {forecast{end: 5e6, rowRate: 100}, 8, steady, "83 minutes, since it writes 5e+08 rows"},
		"slowing down": {forecast{end: 1e6}, 8, func(s float64) float64 { return min(1000*s, 3197+s) }, "12 days"},
	} {
		var warnings []string
		for elapsed := time.Duration(0); elapsed < time.Minute; elapsed += time.Second / 10 {
			reached := c.reached(elapsed.Seconds())
			if warning := c.warning(milestone{elapsed, reached, int(2 * reached), c.points}); warning != "" {
				warnings = append(warnings, warning)
			}
		}
		if len(warnings) != min(len(c.want), 1) || (c.want != "" && !strings.Contains(warnings[0], c.want)) {
			t.Errorf("%s: the warnings are %q, want %q", name, warnings, c.want)
		}
	}
}

func TestARunOfYearsSaysSoAtTheStart(t *testing.T) {
	cmd := process(t, "simulate", "--preset", "schooling-fig5", "--t-end", "1e16", "--json")
	stderr, _ := cmd.StderrPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(stderr).ReadString('\n')
	_, _ = cmd.Process.Kill(), cmd.Wait()
	if !strings.Contains(line, "years, since it needs") || !strings.Contains(line, "lower --t-end") {
		t.Errorf("it says %q", line)
	}
}
