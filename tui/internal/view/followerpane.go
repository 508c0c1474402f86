package view

import (
	"context"
	"image"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/share"
	"taustar/tui/internal/widget"
)

// ofRun is a view that shows nothing but the scene and pictures of its run.
type ofRun interface{ pictureKeys() [2]scaledKey }

type scaledKey struct {
	pictureKey
	scales plot.Scales
}

func (p *picture) scaledKey() scaledKey { return scaledKey{p.key, p.Scales()} }

func (v *liveView) pictureKeys() [2]scaledKey { return [2]scaledKey{v.picture.scaledKey()} }

func (v *compareView) pictureKeys() [2]scaledKey {
	return [2]scaledKey{v.pictures[0].scaledKey(), v.pictures[1].scaledKey()}
}

// paneKey holds all that the cells of such a view depend on.
type paneKey struct {
	scene               scene.Key
	pictures            [2]scaledKey
	current, fullScreen bool
	size                image.Point
	terminal            canvas.Terminal
}

// FollowerPane draws a follower's view. That is half the cost of a frame, so where
// another follower with a like window has drawn the same, it takes a copy.
type FollowerPane struct {
	// release gives up the last drawing, which until then others may copy.
	release context.CancelFunc
}

// Draw reports whether it copied. It notes no buttons in the frame.
func (c *FollowerPane) Draw(t *Tabs, pane canvas.Canvas, terminal canvas.Terminal, f *widget.Frame) (copied bool) {
	w, shown := t.w, t.Shown()
	v, ok := shown.(ofRun)
	if !ok || w.Findings.Stale || pane.Holds(f.Pointer.X, f.Pointer.Y) {
		shown.Draw(pane, f)
		return false
	}
	if c.release != nil {
		defer c.release()
	}
	var ctx context.Context
	ctx, c.release = context.WithCancel(w.Queue.Context)
	key := paneKey{w.Scene.Key(), v.pictureKeys(), w.Simulation.Current, f.FullScreen, image.Pt(pane.W, pane.H), terminal}
	copied = true
	drawing, err := share.Once(w.Queue.Share.Scope(ctx), key, func(context.Context) (canvas.Canvas, error) {
		drawing := canvas.New(pane.W, pane.H, pane.Theme)
		shown.Draw(drawing, &widget.Frame{Pointer: widget.OffScreen, FullScreen: f.FullScreen})
		copied = false
		return drawing, nil
	})
	if err == nil { // or the explorer has ended
		pane.Copy(drawing, 0)
	}
	return copied
}
