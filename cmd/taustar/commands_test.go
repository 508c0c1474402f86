package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/anmitsu/go-shlex"

	"taustar/presets"
	"taustar/tui/classroom"
)

func split(t testing.TB, line string) []string {
	args, err := shlex.Split(line, true)
	if err != nil {
		t.Fatal(err)
	}
	return args
}

func taustar(t *testing.T, line string) (stdout, stderr string, code int) {
	var out, errs bytes.Buffer
	code = (&app{stdout: &out, stderr: &errs, library: presets.Builtin()}).run(t.Context(), split(t, line))
	return out.String(), errs.String(), code
}

func answer(t *testing.T, line string) string {
	t.Helper()
	stdout, stderr, code := taustar(t, line)
	if code != exitAnswer {
		t.Fatalf("%s: exit %d: %s", line, code, stderr)
	}
	return stdout
}

// dig follows a dotted path of keys and indices, and returns compact JSON.
func dig(t *testing.T, document, path string) string {
	t.Helper()
	value := json.RawMessage(document)
	for step := range strings.SplitSeq(path, ".") {
		var object map[string]json.RawMessage
		var list []json.RawMessage
		if i, err := strconv.Atoi(step); err == nil && json.Unmarshal(value, &list) == nil && i < len(list) {
			value = list[i]
		} else if json.Unmarshal(value, &object) == nil && object[step] != nil {
			value = object[step]
		} else {
			t.Fatalf("no %s in %s of %.300s", step, path, document)
		}
	}
	var compact bytes.Buffer
	_ = json.Compact(&compact, value)
	return compact.String()
}

// Every key here is promised. A number must agree to the digits given.
func TestJSON(t *testing.T) {
	const benchmark = `simulate --json --set τ=8 --t-end 1000 --points 3 --history 'u=u_star + 0.05*cos(x/l)' --history v=v_star`
	for line, wanted := range map[string]string{
		"analyze --json": `model="schooling" local=false parameters.tau=12 equilibria.1.v=0.3845 equilibrium.u=0.41260557 stable_without_delay=true w1=[0,1] w2=[]
			modes_truncated=false crossings.1.mode=0 crossings.1.tau=19.754527 crossings.1.omega=0.0881091 crossings.1.direction=1 critical.tau=6.097268 critical.mode=1
			critical.omega=0.163515 stable=false unstable_roots=2 stable_intervals.0.1=6.0973 rightmost_root.mode=1 rightmost_root.re=0.01992965 rightmost_root.im=0.1140288
			roots.1.im=-0.1140288 hopf.c1.0=-0.384476 hopf.dlambda.1=-0.0122553 hopf.mu2=54.7118 hopf.beta2=-0.768953 hopf.t2=2.82278`,
		"analyze --json --set alpha=2":                   `equilibria=[] equilibrium=null critical=null w1=[] crossings=[] roots=[] rightmost_root=null hopf=null stable=null`,
		"analyze --json --preset fear-turing":            `critical=null hopf=null stable_without_delay=false stable_intervals=[] modes_breaking_h1=[2]`,
		"analyze --json --model herd --set d2=0":         `modes_truncated=true critical.tau=0.628497`,
		"analyze --json --local --set beta=9/50":         `local=true critical.tau=89.9073 w1=[0]`,
		"analyze --json --equilibrium 2":                 `equilibrium.u=0.8670 stable=false`,
		"analyze --json schooling-switches --local":      `stable_intervals=[[0,null]] critical=null stable=true`,
		"analyze --json --model brusselator --set b=2,5": `stable=true w1=[] rightmost_root.mode=4`,
		benchmark: `t_end=1000 outcome.pattern="periodic" outcome.mode=1 outcome.amplitude=0.327 outcome.period=42.27 outcome.settled=true
			final.x.2=2.51327 final.species.u.0=0.1830 final.species.u.2=0.7482`,
		benchmark + " --tol 1e-6":                                 `final.species.u.0=0.183032 final.species.u.2=0.748237`,
		"simulate --json --t-end 500 --set alpha=2":               `outcome.pattern="extinct" outcome.mode=null outcome.period=null outcome.extinct="v"`,
		"sweep --json --model herd --vary d2=0.1:1:10":            `points.2.parameters={"d2":0.3} points.9.critical.mode=0 double_hopf.0.parameters.d2=0.430623 double_hopf.0.tau=1.148509 double_hopf.0.modes=[0,1] double_hopf.0.theta=2.001561 double_hopf.0.delta=1.697054 turing_hopf=[]`,
		"sweep --json brusselator --vary b=1:8:8 --vary d2=1:9:5": `turing_hopf.0.parameters.b=5.000000 turing_hopf.0.omega=2.000000 turing_hopf.0.turing_mode=6 points.39.instability=["turing","hopf"]`,
		"sweep --json enrichment --vary K=0.5:5:9":                `edges.0.kind="exchange" edges.0.mode=null edges.1.kind="hopf" edges.1.parameters.K=3.000000`,
		"sweep --json herd-fig2":                                  `points.0.parameters={"d2":0.25} points.200.parameters={"d2":0.6}`,
		"sweep --json --vary alpha=1:2:3 --vary beta=.5:1:2":      `points.1.parameters={"alpha":1,"beta":1} points.5.critical=null points.5.status="no_equilibrium"`,
		"orbit --json --set tau=8":                                `tau=8 mode=1 period=42.2744 amplitude=0.327 stable=true multipliers.0.re=1.0000 multipliers.1.im=0.2253`,
		"orbit --json schooling-fig6":                             `mode=1 stable=true orbits.1.mode=0 orbits.1.stable=false`,
		"orbit --json schooling-fig4":                             `tau=5 period=null stable=null multipliers=[] orbits=[]`,
		"presets --json":                                          `0.name="schooling-fig1" 2.parameters.beta=0.18`,
		"models --json":                                           `2.name="herd"`,
	} {
		document := answer(t, line)
		for claim := range strings.FieldsSeq(wanted) {
			path, want, _ := strings.Cut(claim, "=")
			got := dig(t, document, path)
			_, decimals, _ := strings.Cut(want, ".")
			wantNumber, err := strconv.ParseFloat(want, 64)
			gotNumber, _ := strconv.ParseFloat(got, 64)
			if got != want && (err != nil || decimals == "" || math.Abs(gotNumber-wantNumber) > math.Pow10(-len(decimals))) {
				t.Errorf("%s: %s is %s, want %s", line, path, got, want)
			}
		}
	}
}

func TestFaultsNameTheCauseAndSetTheExitCode(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"":                   "2 analyze",
		"anlyze":             `2 "analyze"`,
		"herd-p9":            `2 "herd-p1"`,
		"--view root":        `2 "roots"`,
		"--lesson gone.toml": "2 gone.toml: cannot be read",
		"analyze --jsn":      `2 "--json"`,
		"analyze a b":        "2 at most 1",
		"analyze wrigth":     "2 wright",
		"simulate wright --set tau=0 --plot phase":            "2 own past",
		"simulate --plot phase --json":                        "2 only a picture",
		"analyze herd-p1 --model fear":                        "2 is for the model herd",
		"analyze --set bta=1":                                 `2 "beta"`,
		"analyze --set tau":                                   "2 NAME=VALUE",
		"analyze --set tau=-1":                                "2 cannot be negative",
		"analyze --set tau=NaN":                               "2 not a finite number",
		"analyze --set d1=-1":                                 "2 diffusion of u",
		"analyze --set l=0":                                   "2 positive",
		"analyze --set l=1e6":                                 "2 2,000 modes",
		"analyze --equilibrium 3":                             "2 from 1 to 2",
		"analyze -o out.jpg":                                  "2 .png",
		"analyze -o gone/out.png":                             "2 cannot be written",
		"simulate":                                            "2 --t-end",
		"simulate --t-end -1":                                 "2 above zero",
		"simulate --t-end 1 --history u=-1":                   "2 negative",
		"simulate --t-end 1 --history w=1":                    "2 unknown species",
		"simulate --t-end 1 --tol 1e-20":                      "2 out of range",
		"simulate --t-end 50 --model linear":                  "1 y blows up",
		"sweep":                                               "2 --vary",
		"sweep --vary beta=1:2":                               "2 FROM:TO:COUNT",
		"sweep --vary beta=1:2:5e6":                           "2 4 million",
		"orbit --mode 5":                                      "2 no Hopf point",
		"orbit herd-p6 --set tau=3 --mode 0":                  "1 not known",
		"serve --listen 127.0.0.1:0 --host-key k --password=": "2 is empty",
	} {
		code, text, _ := strings.Cut(want, " ")
		if _, stderr, got := taustar(t, line); strconv.Itoa(got) != code || !strings.Contains(stderr, text) {
			t.Errorf("%q: exit %d, %s; want %s", line, got, stderr, want)
		}
	}
}

func TestCSVFollowsTheClosedForm(t *testing.T) {
	t.Chdir(t.TempDir())
	heat := "[parameters]\nl = 2\n[species.u]\ndiffusion = 4\nreaction = '1 - u'\nhistory = '1 + cos(x/l)'\n[species.v]\nreaction = '2 - v'\nhistory = 2"
	if err := os.WriteFile("heat.toml", []byte(heat), 0o600); err != nil {
		t.Fatal(err)
	}
	printed := answer(t, "simulate --model heat.toml --t-end 1 --every 0.3 --points 5 --csv -o heat.csv")
	rows, err := csv.NewReader(strings.NewReader(printed)).ReadAll()
	if saved, _ := os.ReadFile("heat.csv"); err != nil || string(saved) != printed || len(rows) != 26 || strings.Join(rows[0], ",") != "t,x,u,v" || rows[16][0] != "0.9" || rows[25][0] != "1" {
		t.Fatalf("%v in\n%s", err, printed)
	}
	for _, row := range rows[1:] {
		var n [3]float64
		for i := range n {
			n[i], _ = strconv.ParseFloat(row[i], 64)
		}
		if want := 1 + math.Exp(-2*n[0])*math.Cos(n[1]/2); math.Abs(n[2]-want) > 1e-4 {
			t.Errorf("row %v, want u = %g", row, want)
		}
	}
}

func TestFiguresAreValidAndKeepTextAsText(t *testing.T) {
	t.Chdir(t.TempDir())
	model := strings.Replace(answer(t, "models herd"), `"Herd behaviour"`, `"<script>&\u001b[31m=cmd()"`, 1)
	if err := os.WriteFile("mine.toml", []byte(model), 0o600); err != nil {
		t.Fatal(err)
	}
	for i, command := range []string{"analyze", "simulate --t-end 60", "sweep --vary d2=0:1:30", "sweep --vary d1=0.1:3:20 --vary d2=0:3:20", "orbit --tau-max 1.15"} {
		for _, format := range []string{".svg", ".csv", ".json", []string{".png", ".pdf"}[i%2]} {
			text := answer(t, command+" --model mine.toml -o out"+format)
			file, err := os.ReadFile("out" + format)
			switch {
			case format == ".png":
				_, err = png.Decode(bytes.NewReader(file))
			case format == ".csv":
				_, err = csv.NewReader(bytes.NewReader(file)).ReadAll()
			case format == ".svg":
				err = xml.Unmarshal(file, new(struct{}))
			case (format == ".pdf" && !bytes.HasPrefix(file, []byte("%PDF"))) || (format == ".json" && !json.Valid(file)):
				err = errors.New("not of its format")
			}
			if err != nil || bytes.Contains(file, []byte("<script")) || (format == ".svg") != bytes.Contains(file, []byte("&lt;script")) || strings.Contains(text, "\x1b") {
				t.Errorf("%s as %s: %v in %.200q", command, format, err, file)
			}
		}
	}
}

func TestAFailedRunLeavesTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	answer(t, "simulate --model linear --t-end 1 -o run.csv")
	before, _ := os.ReadFile("run.csv")
	_, _, code := taustar(t, "simulate --model linear --t-end 50 -o run.csv")
	after, _ := os.ReadFile("run.csv")
	if entries, _ := os.ReadDir("."); code != exitFailed || !bytes.Equal(before, after) || len(entries) != 1 {
		t.Errorf("exit %d, leaving %v", code, entries)
	}
}

func TestInterruptionAndProgress(t *testing.T) {
	for line, want := range map[string]string{
		"sweep --vary d1=0.1:1:2000 --vary d2=0.1:1:2000": "%  Ctrl-C stops",
		"simulate --t-end 1e7 --json":                     "%  Ctrl-C stops",
		"analyze --model testdata/slow-analysis.toml":     "analysing, ",
	} {
		ctx, cancel := context.WithCancel(t.Context())
		shown := &tripwire{wanted: want, trip: cancel}
		code := (&app{stdout: io.Discard, stderr: shown, library: presets.Builtin(), watched: true}).run(ctx, split(t, line))
		if code != exitInterrupted || !strings.Contains(shown.String(), want) || !strings.HasSuffix(strings.SplitAfter(shown.String(), " \r")[0], "   \r") {
			t.Errorf("%s: exit %d after %q", line, code, shown.String())
		}
	}
}

// tripwire is a buffer that calls trip when some text is written to it.
type tripwire struct {
	bytes.Buffer
	wanted string
	trip   func()
}

func (w *tripwire) Write(p []byte) (int, error) {
	if bytes.Contains(p, []byte(w.wanted)) {
		w.trip()
	}
	return w.Buffer.Write(p)
}

func TestASCIIOutput(t *testing.T) {
	for _, line := range []string{"analyze", "simulate --t-end 300", "sweep --vary beta=0.1:2:40", "sweep --vary beta=0.1:2:9 --vary d1=0:1:9", "orbit", "presets", "models"} {
		if found := regexp.MustCompile(`.*([^\x00-\x7f]|\?).*`).FindString(answer(t, line+" --ascii")); found != "" {
			t.Errorf("%s printed %q", line, found)
		}
	}
}

func TestCompletionKnowsPresetsAndParameters(t *testing.T) {
	for line, want := range map[string]string{
		"__complete herd-p": "herd-p6\t", "__complete analyze --preset fear-t": "fear-turing\t", "__complete sweep --model herd --vary r": "r=\t", "__complete --set ga": "gamma=\t",
	} {
		if got := answer(t, line); !strings.Contains(got, want) {
			t.Errorf("%s offers %q", line, got)
		}
	}
}

func TestRemoteCommandsReachNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("private.toml", []byte(answer(t, "models herd")), 0o600); err != nil {
		t.Fatal(err)
	}
	_, run := remoteCommands(presets.Builtin())
	for line, want := range map[string]int{
		"analyze --preset herd-p1 --json": 0, "presets": 0, "models herd": 0, "simulate --t-end 10 --csv": 0, "help": 0,
		"analyze --model private.toml": 2, "analyze ./private.toml": 2, "models private.toml": 2, "presets private.toml": 2, "analyze -o out.json": 2,
		"simulate --t-end 10 --output out.csv": 2, "simulate --t-end 1e6 --every 0.1 --csv": 2, "simulate --t-end 1 --points 9999": 2,
	} {
		var out bytes.Buffer
		if code := run(t.Context(), classroom.Call{Args: split(t, line), Stdout: &out, Stderr: &out}); code != want || strings.Contains(out.String(), "private.toml:1") {
			t.Errorf("%s: exit %d, %.200s", line, code, out.String())
		}
	}
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestThePasswordHasThreeSources(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv(passwordVariable, "from the environment")
	if err := os.WriteFile("class.txt", []byte("\ufefffrom a file\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for want, flags := range map[string][2]string{"from a flag": {"from a flag", ""}, "from a file": {"", "class.txt"}, "from the environment": {}} {
		if got, err := (&app{stderr: io.Discard}).classPassword(flags[0], flags[1]); got != want || err != nil {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}
