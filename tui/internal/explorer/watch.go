package explorer

import (
	"bytes"
	"context"
	"os"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui/internal/background"
	"taustar/tui/internal/workspace"
)

// lookInterval is the time between two readings of the file. Unlike the system's
// notices, reading outlasts a folder that is made again, and sees through any link.
const lookInterval = 100 * time.Millisecond

// modelWatcher reloads the model's file when it is saved.
type modelWatcher struct {
	w      *workspace.Workspace
	path   string
	cancel context.CancelFunc
	// By path: the last good version of each file, and what is wrong with it now.
	latest   map[string]presets.Model
	problems map[string]error
}

func newModelWatcher(w *workspace.Workspace) modelWatcher {
	return modelWatcher{w: w, cancel: func() {}, latest: map[string]presets.Model{}, problems: map[string]error{}}
}

// current returns the preset on the last good version of its model.
func (m *modelWatcher) current(p presets.Preset) presets.Preset {
	if model, ok := m.latest[p.Model.Path]; ok && model.Model != p.Model.Unedited().Model {
		return p.WithModel(model)
	}
	return p
}

// problem returns what is wrong with the shown model's file, or nil.
func (m *modelWatcher) problem() error { return m.problems[m.w.Scene.Preset.Model.Path] }

func (m *modelWatcher) sync() {
	path := m.w.Scene.Preset.Model.Path
	if path == m.path {
		return
	}
	m.cancel()
	m.path = path
	delete(m.problems, path) // the file is about to be read again
	if path == "" {
		return
	}
	ctx, cancel := context.WithCancel(m.w.Queue.Context)
	m.cancel = cancel
	m.reloadAfterSave(ctx, path, contents{text: string(m.w.Scene.Preset.Model.Text)})
}

// contents is what a file holds, if it can be read.
type contents struct {
	text    string
	missing bool
}

func (m *modelWatcher) reloadAfterSave(ctx context.Context, path string, known contents) {
	m.w.Queue.Do(func() tea.Msg {
		saved, ok := awaitSave(ctx, path, known)
		if !ok {
			return nil
		}
		return background.Result(func() {
			m.reloadAfterSave(ctx, path, saved)
			m.reload(path)
		})
	})
}

// awaitSave returns new contents once two looks have found the same, since a file
// is whole only at the end of a save. It gives up on a pipe, which can be read just once.
func awaitSave(ctx context.Context, path string, known contents) (saved contents, ok bool) {
	for last := known; background.Sleep(ctx, lookInterval); last = saved {
		info, err := os.Stat(path)
		if err == nil && !info.Mode().IsRegular() && !info.IsDir() {
			return saved, false
		}
		text, err := input.ReadFile(path)
		saved = contents{string(text), err != nil}
		if saved == last && saved != known {
			return saved, true
		}
	}
	return saved, false
}

func (m *modelWatcher) reload(path string) {
	w, shown := m.w, m.w.Scene.Preset.Model
	if shown.Path != path {
		return
	}
	model, err := presets.Library{}.Model(path)
	m.problems[path] = err
	if err != nil {
		w.Notice.Text = ""
		return
	}
	if bytes.Equal(model.Text, shown.Text) {
		return
	}
	m.latest[path] = model
	w.Undo = workspace.Undo{} // its scenes belong to the old model
	s := w.Scene
	s.Origin, s.Preset = m.current(s.Origin), m.current(s.Preset)
	s.Anchor, s.Species = presets.Study{}, 0
	w.ShowVersion(s)
	w.Say(strings.TrimSpace("Reloaded " + input.Plain(path) + ". " + model.Warning))
}
