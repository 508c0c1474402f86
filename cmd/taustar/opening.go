package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui"
)

// opening holds the flags that say what an explorer opens with.
type opening struct {
	*setting
	lesson, view string
	axes         []string
	step         int
	// classLesson, if it is set, takes the place of the built-in one.
	classLesson *presets.Lesson
}

// builtinLesson is what --lesson means without a file.
const builtinLesson = "built-in"

func (a *app) openingFlags(cmd *cobra.Command) *opening {
	o := &opening{setting: a.settingFlags(cmd)}
	flags := cmd.Flags()
	flags.StringVar(&o.lesson, "lesson", "", "take the guided lesson, or the one in `FILE`")
	flags.Lookup("lesson").NoOptDefVal = builtinLesson
	flags.IntVar(&o.step, "step", 0, "open the lesson at step `N`, to which --set and the like then apply")
	flags.StringVar(&o.view, "view", "", "open on this `VIEW`: "+strings.Join(presets.Views(), ", "))
	flags.StringSliceVar(&o.axes, "axes", nil, "the `PARAMETERS` that the map varies, as in d2,d1")
	complete(cmd, "view", presets.Views)
	return o
}

func (o *opening) options(ctx context.Context, args []string) (options tui.Options, err error) {
	if o.lesson == builtinLesson && len(args) == 1 {
		o.lesson, args = args[0], nil // the flag's value is optional, so the parser leaves it over
	}
	options, named, err := o.origin(args)
	if err != nil {
		return options, err
	}
	start, err := o.change(named)
	if err != nil {
		return options, err
	}
	if o.view != "" {
		start.View = strings.ToLower(o.view)
		if !slices.Contains(presets.Views(), start.View) {
			return options, input.Unknown("view", o.view, presets.Views())
		}
	}
	if o.axes != nil {
		start.Axes = o.axes
	}
	options.Start = start
	// Whatever is wrong must be said now, before the screen is taken over. A slow
	// analysis is left to the explorer, which shows it at work.
	if !o.app.remote { // a server's context has its own limit, and must be passed on as it is
		const quickCheck = 250 * time.Millisecond
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, quickCheck)
		defer cancel()
	}
	study, err := start.StudyContext(ctx, presets.Study{})
	if errors.As(err, new(*input.Error)) {
		return options, err
	}
	return options, cmp.Or(start.CheckAxes(), checkHistory(ctx, study))
}

// origin returns the options without the flags' changes, and the preset that those apply to.
func (o *opening) origin(args []string) (options tui.Options, named presets.Preset, err error) {
	library, atStep := o.app.library, o.cmd.Flags().Changed("step")
	named, err = o.named(args)
	if err != nil {
		return options, named, err
	}
	options.Library = library.Offering(named)
	if named.Path == "" && named.Model.Path == "" && o.model != "" {
		options.Library = library // a built-in model is no extra preset
	}
	if o.lesson == "" && !atStep {
		return options, named, nil
	}
	options.Lesson, err = o.readLesson()
	if err != nil {
		return options, named, err
	}
	for _, step := range options.Lesson.Steps {
		o.app.warnOnce(step.Warnings...)
	}
	if !atStep {
		return options, named, nil
	}
	count := len(options.Lesson.Steps)
	if o.step < 1 || o.step > count {
		return options, named, input.Refuse(fmt.Sprintf("the lesson has no step %d; give --step 1 to %d", o.step, count))
	}
	options.Step = o.step
	return options, options.Lesson.Steps[o.step-1].Preset, nil
}

func (o *opening) readLesson() (*presets.Lesson, error) {
	switch {
	case o.lesson != builtinLesson && o.lesson != "":
		return o.app.library.Lesson(o.lesson)
	case o.classLesson != nil:
		return o.classLesson, nil
	}
	return o.app.library.Lesson("")
}

func checkHistory(ctx context.Context, study presets.Study) error {
	_, err := study.Preset.System.History(study.Preset.History, study.CentreContext(ctx))
	return err
}
