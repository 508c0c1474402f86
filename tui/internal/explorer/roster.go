package explorer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/class"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
)

// rosterDialog is the teacher's list of the class, which stays up to date while it is open.
type rosterDialog struct {
	class *classLink
	// selected is a name, since students come and go.
	selected string
}

// A column of the list is as wide as the number of students allows, for their names.
const narrowestRoster, widestRoster = 38, 56

// Where a student's entries begin, counted back from the end of a column.
const stepEntry, delayEntry, answeredEntry, goalMetEntry = 25, 20, 13, 6

func (d *rosterDialog) students() []class.Student { return d.class.state.Roster.Students }

func (d *rosterDialog) position() int {
	return max(slices.IndexFunc(d.students(), func(s class.Student) bool { return s.Name == d.selected }), 0)
}

func (*rosterDialog) Paste(string) {}

func (d *rosterDialog) Press(msg tea.KeyPressMsg) (done bool, err error) {
	students, move := d.students(), pageMoves[msg.String()]
	switch {
	case len(students) == 0 || (move == 0 && msg.String() != "enter"):
		return move == 0, nil
	case move != 0:
		d.selected = students[min(max(d.position()+move, 0), len(students)-1)].Name
		return false, nil
	}
	name := students[d.position()].Name
	if !d.class.putOnShow(name) {
		return false, errors.New(name + " has changed nothing yet, so there is no scene to show")
	}
	return true, nil
}

func (d *rosterDialog) Draw(body, bottom canvas.Canvas, f *widget.Frame) {
	body.Clear()
	students := d.students()
	list := body.Box(d.title(), "● follows  ○ works alone")
	f.Hints(bottom, widget.Hint{Key: "↑↓", Word: "choose"}, widget.Hint{Key: "enter", Word: "put their scene on show"}, widget.Hint{Key: "esc", Word: "back"})
	if len(students) == 0 {
		list.Centred("No student has connected yet.", list.Dim)
		return
	}
	rows, columns := max(list.H-1, 1), max(list.W/narrowestRoster, 1)
	first := d.position() / (rows * columns) * rows * columns
	page := students[first:min(first+rows*columns, len(students))]
	if len(page) < len(students) {
		body.Footnote(fmt.Sprintf("%d to %d of %d", first+1, first+len(page), len(students)))
	}
	width := min(list.W/((len(page)+rows-1)/rows), widestRoster)
	for i, s := range page {
		column := list.Sub(i/rows*width, 0, width, list.H)
		if i%rows == 0 {
			drawEntries(column, column.Dim, "name", "step", "τ", "answer", "goal")
		}
		row := column.Sub(0, i%rows+1, width, 1)
		drawStudent(row, s, first+i == d.position())
		f.OnClick(row, func(int, int) { d.selected = s.Name })
	}
}

func (d *rosterDialog) title() string {
	answered, met := 0, 0
	for _, s := range d.students() {
		if s.Answered {
			answered++
		}
		if s.GoalMet {
			met++
		}
	}
	parts := []string{words.Count(len(d.students()), "student")}
	if answered > 0 {
		parts = append(parts, fmt.Sprint(answered, " answered"))
	}
	if met > 0 {
		parts = append(parts, fmt.Sprint(met, " met the goal"))
	}
	return words.Heading(parts...)
}

func drawStudent(row canvas.Canvas, s class.Student, selected bool) {
	style, mark, step := row.Plain, '○', ""
	if selected {
		style = row.Accent.Strengthened()
		row.Set(0, 0, '▸', style)
	}
	if s.Following {
		mark = '●'
	}
	if s.Step > 0 {
		step = strconv.Itoa(s.Step)
	}
	row.Set(1, 0, mark, style)
	drawEntries(row, style, s.Name, cmp.Or(step, "-"), cmp.Or(s.Delay, "-"), done(s.Asked, s.Answered, "given"), done(s.HasGoal, s.GoalMet, "met"))
}

// done leaves a blank for what has not been set.
func done(set, finished bool, word string) string {
	switch {
	case !set:
		return ""
	case finished:
		return word
	}
	return "no"
}

func drawEntries(row canvas.Canvas, style canvas.Style, name, step, delay, answered, goalMet string) {
	const nameEntry = 3
	row.Sub(0, 0, row.W-stepEntry-1, 1).Text(nameEntry, 0, name, style)
	row.Text(row.W-stepEntry, 0, step, style)
	row.Text(row.W-delayEntry, 0, delay, style)
	row.Text(row.W-answeredEntry, 0, answered, style)
	row.Text(row.W-goalMetEntry, 0, goalMet, style)
}
