package explorer

import (
	"bytes"
	"context"
	"path/filepath"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/fsnotify/fsnotify"

	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui/internal/background"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// saveTime is how long a file must be quiet to count as saved. A save is several
// events, and the file is whole only after the last.
const saveTime = 80 * time.Millisecond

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
	if path == "" {
		return
	}
	if err := m.watch(path); err != nil {
		m.w.Refuse("Saving the model will not reload it: " + words.Sentence(err))
		return
	}
	m.reload(path)
}

// watch looks at the file's folder, since many editors replace a file to save it.
func (m *modelWatcher) watch(path string) error {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	folder, err := fsnotify.NewWatcher()
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(m.w.Queue.Context)
	m.cancel = cancel
	context.AfterFunc(ctx, func() { _ = folder.Close() })
	if err := folder.Add(filepath.Dir(target)); err != nil {
		return err
	}
	m.reloadAfterSave(folder, path, filepath.Base(target))
	return nil
}

func (m *modelWatcher) reloadAfterSave(folder *fsnotify.Watcher, path, name string) {
	m.w.Queue.Do(func() tea.Msg {
		if !awaitSave(folder, name) {
			return nil
		}
		return background.Result(func() {
			m.reloadAfterSave(folder, path, name)
			m.reload(path)
		})
	})
}

// awaitSave returns false if the folder is no longer watched.
func awaitSave(folder *fsnotify.Watcher, name string) bool {
	var quiet <-chan time.Time
	for {
		select {
		case event, open := <-folder.Events:
			if !open {
				return false
			}
			if filepath.Base(event.Name) == name {
				quiet = time.After(saveTime)
			}
		case _, open := <-folder.Errors:
			if !open {
				return false
			}
			quiet = time.After(saveTime) // events were lost, so look anyway
		case <-quiet:
			return true
		}
	}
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
	w.Say("Reloaded " + input.Plain(path) + ".")
}
