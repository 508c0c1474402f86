package view

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

// Tabs holds one explorer's views.
type Tabs struct {
	w     *workspace.Workspace
	names []string
	views []View
	// Labels has each tab's, in order.
	Labels []string
}

// NewTabs makes one of each view.
func NewTabs(w *workspace.Workspace) *Tabs {
	t := &Tabs{w: w, names: presets.Views()}
	for _, name := range t.names {
		kind := kinds[name]
		t.views = append(t.views, kind.create(w))
		if !slices.Contains(t.Labels, kind.Tab) {
			t.Labels = append(t.Labels, kind.Tab)
		}
	}
	return t
}

func (t *Tabs) index() int { return max(slices.Index(t.names, t.w.Scene.Preset.View), 0) }

// Shown returns the view that the scene names.
func (t *Tabs) Shown() View { return t.views[t.index()] }

// Kind returns the shown view's.
func (t *Tabs) Kind() Kind { return kinds[t.names[t.index()]] }

// SyncWorkspace brings the analysis and the simulation into line with the scene,
// as the shown view needs them.
func (t *Tabs) SyncWorkspace() {
	if t.Kind().BothVariants && !t.w.Model().HasMean() {
		t.w.SetView(scene.HomeView())
	}
	t.w.Sync(t.Kind().BothVariants)
}

// Sync brings every view into line with the workspace. visible is false if none is to be drawn.
func (t *Tabs) Sync(pane canvas.Canvas, visible bool) {
	for i, v := range t.views {
		v.Sync(pane, visible && i == t.index())
	}
}

// Open turns to a tab's first view.
func (t *Tabs) Open(tab int) {
	first := slices.IndexFunc(t.names, func(name string) bool { return kinds[name].Tab == t.Labels[tab] })
	t.w.SetView(t.names[first])
}

func (t *Tabs) next(direction int) {
	count := len(t.Labels)
	t.Open((slices.Index(t.Labels, t.Kind().Tab) + direction + count) % count)
}

func (t *Tabs) turn() {
	if v, ok := t.Shown().(withPlots); ok {
		v.Turn()
	} else {
		t.w.Refuse("This view has no other plot.")
	}
}

// Commands returns the keys that go between views, and each view's own.
func (t *Tabs) Commands() []widget.Command {
	var digits, meanings []string
	for tab, label := range t.Labels {
		digits, meanings = append(digits, strconv.Itoa(tab+1)), append(meanings, "go to the "+label+" view")
	}
	commands := []widget.Command{
		widget.BindEach(widget.Views, strings.Join(digits, " "), fmt.Sprint("1-", len(digits)), "go to a view", t.Open).Each(meanings...),
		widget.BindPair(widget.Views, "shift+tab tab", "tab", "next view (Shift: previous)", t.next).Each("previous view", "next view"),
		widget.Bind(widget.Views, "t", "t", "turn to the view's other plot", t.turn),
	}
	for _, v := range t.views {
		if v, ok := v.(withCommands); ok {
			commands = append(commands, v.Commands()...)
		}
	}
	return commands
}
