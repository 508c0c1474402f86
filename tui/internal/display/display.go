// Package display paints an explorer on a terminal, in place of Bubble Tea's renderer.
//
// That one parses each whole frame again, and resends every row of a map that
// has scrolled: 400 kB a second at 120×40. This one has the terminal move the
// map, and sends only the cells that are new.
package display

import (
	"io"
	"sync"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"taustar/tui/internal/background"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/explorer"
	"taustar/tui/internal/share"
)

const (
	modes    = ansi.HideCursor + ansi.ResetModeAutoWrap + ansi.SetModeBracketedPaste
	takeOver = ansi.SetModeAltScreenSaveCursor + modes
	// takeBack leaves the saved cursor alone, since that may still be the shell's.
	takeBack = ansi.ResetStyle + ansi.SetModeAltScreen + modes
	// A terminal that cannot report every motion still reports clicks.
	mouseOn  = ansi.SetModeMouseButtonEvent + ansi.SetModeMouseAnyEvent + ansi.SetModeMouseExtSgr
	mouseOff = ansi.ResetModeMouseAnyEvent + ansi.ResetModeMouseButtonEvent + ansi.ResetModeMouseExtSgr
	// Without an alternate screen, as in GNU screen, the prompt would come in mid-picture.
	// Erasing from the top, unlike erasing all, puts nothing in the scrollback.
	wipe     = ansi.ResetStyle + ansi.CursorHomePosition + ansi.EraseScreenBelow
	handBack = wipe + ansi.ResetModeBracketedPaste + ansi.SetModeAutoWrap + ansi.ResetModeAltScreenSaveCursor + ansi.ShowCursor + mouseOff
)

// Display is a Bubble Tea model that writes the screen itself.
type Display struct {
	explorer *explorer.Model
	// shortestFrame is the least time between two paints.
	shortestFrame time.Duration
	share         *share.Share
	ready         func() bool

	screen  canvas.Display
	painted time.Time
	// due says that a paint has been put off, since the last was so recent.
	due, mouse bool
	// unsure says that the next paint must set every cell and mode.
	unsure bool
	// followed is the teacher's picture that was last painted. behind says that
	// something lesser has changed since, and will be caught up with.
	followed explorer.Followed
	behind   bool

	mutex sync.Mutex // the terminal may be handed back from any goroutine
	out   io.Writer
	held  bool // the terminal has been taken over
}

// New returns a display that paints no more often than once in shortestFrame.
func New(e *explorer.Model, out io.Writer, shortestFrame time.Duration) *Display {
	return &Display{explorer: e, out: out, shortestFrame: shortestFrame, ready: func() bool { return true }}
}

// Line is the way to a terminal that may fall behind. Its writes do not block.
type Line interface {
	io.Writer
	// Ready reports whether a frame is wanted. If not, [Paint] or [Refresh] must follow when one is.
	Ready() bool
}

// NewShared is like [New], for an explorer that must keep to its share of a server.
func NewShared(e *explorer.Model, line Line, part *share.Share, shortestFrame time.Duration) *Display {
	return &Display{explorer: e, out: line, shortestFrame: shortestFrame, share: part, ready: line.Ready}
}

// Paint is a message that asks for a frame which was put off.
type Paint struct{}

type catchUp struct{}

// Refresh is a message that something else may have used the terminal, so that
// neither its cells nor its modes are known.
type Refresh struct{}

// Init implements [tea.Model].
func (d *Display) Init() tea.Cmd {
	d.hold(true, takeOver+ansi.RequestBackgroundColor)
	return d.explorer.Init()
}

// Restore leaves the terminal as it was found, if that has not been done yet.
func (d *Display) Restore() { d.hold(false, handBack) }

// Close restores the terminal once the program has ended, and lets the explorer
// go. Bubble Tea keeps the display for as long as its read of the keys blocks.
func (d *Display) Close() {
	d.Restore()
	d.explorer, d.screen = nil, canvas.Display{}
}

func (d *Display) hold(held bool, sequence string) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.held != held {
		d.held = held
		_, _ = io.WriteString(d.out, sequence) // a terminal that has gone ends the program by itself
	}
}

// Update implements [tea.Model].
func (d *Display) Update(msg tea.Msg) (_ tea.Model, cmd tea.Cmd) {
	d.share.Charge(timeSpent(func() { cmd = d.update(msg) }))
	return d, cmd
}

func (d *Display) update(msg tea.Msg) tea.Cmd {
	if key, ok := msg.(tea.KeyPressMsg); ok && key.String() == "ctrl+l" {
		msg = Refresh{}
	}
	switch msg.(type) {
	case Paint:
		d.due = false
		d.paint()
		return nil
	case catchUp:
		if d.behind {
			d.paint()
		}
		return nil
	case tea.ResumeMsg:
		d.hold(true, takeOver)
		d.unsure = true
	case Refresh, tea.WindowSizeMsg: // ssh also sends its size when it comes back from ~^Z
		d.unsure = true
	}
	cmd := d.explorer.Update(msg)
	wait := d.shortestFrame - time.Since(d.painted)
	switch {
	case d.due:
	case d.canWait(msg):
		if !d.behind {
			d.behind = true
			cmd = tea.Batch(cmd, tea.Tick(d.share.FollowInterval(), func(time.Time) tea.Msg { return catchUp{} }))
		}
	case wait > 0:
		d.due = true
		cmd = tea.Batch(cmd, tea.Tick(wait, func(time.Time) tea.Msg { return Paint{} }))
	default:
		d.paint()
	}
	return cmd
}

// canWait reports whether a follower's message may wait for the next frame. A
// background result comes to all followers at once, and to paint them all for it
// would hold up the teacher's next key.
func (d *Display) canWait(msg tea.Msg) bool {
	_, isResult := msg.(background.Result)
	return isResult && d.followed != explorer.Followed{} && d.followed == d.explorer.Followed()
}

func (d *Display) paint() {
	if !d.ready() {
		return
	}
	d.followed, d.behind = d.explorer.Followed(), false
	unsure := d.unsure
	if unsure {
		d.screen, d.mouse, d.unsure = canvas.Display{}, false, false
	}
	drawn := d.explorer.Draw()
	out := d.screen.Paint(drawn)
	drawn.Return()
	if unsure {
		out = append([]byte(takeBack), out...)
	}
	wanted := d.explorer.WantsMouse()
	switch {
	case wanted && !d.mouse:
		d.mouse, out = true, append(out, mouseOn...)
	case !wanted && d.mouse:
		d.mouse, out = false, append(out, mouseOff...)
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if len(out) > 0 && d.held {
		_, _ = d.out.Write(out)
		d.painted = time.Now()
	}
}

// View implements [tea.Model]. It has nothing to show, but see [Display.Muted].
func (*Display) View() tea.View { return tea.View{AltScreen: true} }
