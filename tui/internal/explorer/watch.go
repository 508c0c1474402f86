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
)

// watch reloads the model's file when it is saved.
type watch struct {
	path   string
	cancel context.CancelFunc
	// By path: the last good version of each file, and what is wrong with it now.
	latest map[string]presets.Model
	errors map[string]error
}

// current returns the preset on the last good version of its model.
func (w *watch) current(p presets.Preset) presets.Preset {
	if m, ok := w.latest[p.Model.Path]; ok && m.Model != p.Model.Model {
		return p.WithModel(m)
	}
	return p
}

func (m *Model) syncWatch() {
	w, path := &m.watch, m.scene.Preset.Model.Path
	if m.Remote || path == w.path {
		return
	}
	if w.cancel != nil {
		w.cancel()
	}
	if w.path = path; path == "" {
		return
	}
	// The folder is watched, since many editors replace a file to save it.
	target, err := filepath.EvalSymlinks(path)
	var watcher *fsnotify.Watcher
	if err == nil {
		watcher, err = fsnotify.NewWatcher()
	}
	if err == nil {
		var ctx context.Context
		ctx, w.cancel = context.WithCancel(m.ctx)
		context.AfterFunc(ctx, func() { _ = watcher.Close() })
		err = watcher.Add(filepath.Dir(target))
	}
	if err != nil {
		m.refuse("Saving the model will not reload it: " + sentence(err))
		return
	}
	m.awaitSave(watcher, path, filepath.Base(target))
	m.reload(path)
}

func (m *Model) awaitSave(watcher *fsnotify.Watcher, path, name string) {
	m.do(func() tea.Msg {
		// A save is several events, and the file is whole only after the last.
		var quiet <-chan time.Time
		for {
			select {
			case event, open := <-watcher.Events:
				if !open {
					return nil
				}
				if filepath.Base(event.Name) == name {
					quiet = time.After(80 * time.Millisecond)
				}
			case lost := <-watcher.Errors:
				if lost == nil {
					return nil
				}
				// Events were lost, so look anyway.
				quiet = time.After(80 * time.Millisecond)
			case <-quiet:
				return result(func() {
					m.awaitSave(watcher, path, name)
					m.reload(path)
				})
			}
		}
	})
}

func (m *Model) reload(path string) {
	w, shown := &m.watch, m.scene.Preset.Model
	if shown.Path != path {
		return
	}
	if w.latest == nil {
		w.latest, w.errors = map[string]presets.Model{}, map[string]error{}
	}
	model, err := presets.Library{}.Model(path)
	if w.errors[path] = err; err != nil {
		m.notice.text = ""
		return
	}
	if bytes.Equal(model.Text, shown.Text) {
		return
	}
	w.latest[path], m.undo = model, nil // what is on the undo list belongs to the old model
	s := m.scene
	chosen := ""
	if len(shown.Parameters) > 0 {
		chosen = shown.Parameters[m.chosen].Name
	}
	s.Origin, s.Preset, s.Anchor, s.Orbit, s.Species = w.current(s.Origin), w.current(s.Preset), presets.Study{}, nil, 0
	m.show(s)
	if i, err := model.FindParameter(chosen); err == nil {
		m.chosen = i
	}
	m.say("Reloaded " + input.Plain(path) + ".")
}
