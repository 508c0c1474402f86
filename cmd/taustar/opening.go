package main

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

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
}

// builtinLesson is what --lesson means without a file.
const builtinLesson = "built-in"

func (a *app) openingFlags(cmd *cobra.Command) *opening {
	o := &opening{setting: a.settingFlags(cmd)}
	flags := cmd.Flags()
	flags.StringVar(&o.lesson, "lesson", "", "take the guided lesson, or the one in `FILE`")
	flags.Lookup("lesson").NoOptDefVal = builtinLesson
	flags.StringVar(&o.view, "view", "", "open on this `VIEW`: "+strings.Join(presets.Views(), ", "))
	flags.StringSliceVar(&o.axes, "axes", nil, "the `PARAMETERS` that the map varies, as in d2,d1")
	complete(cmd, "view", presets.Views)
	return o
}

func (o *opening) options(ctx context.Context, args []string) (options tui.Options, err error) {
	if o.lesson == builtinLesson && len(args) == 1 {
		o.lesson, args = args[0], nil // the flag's value is optional, so the parser leaves it over
	}
	named, start, err := o.resolve(args)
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
	options = tui.Options{Library: o.app.library.Offering(named), Start: start}
	if named.Path == "" && named.Model.Path == "" && o.model != "" {
		options.Library = o.app.library // a built-in model is no extra preset
	}
	if o.lesson != "" {
		if o.lesson == builtinLesson {
			o.lesson = ""
		}
		options.Lesson, err = o.app.library.Lesson(o.lesson)
		if err != nil {
			return options, err
		}
	}
	// Whatever is wrong must be said now, before the screen is taken over.
	study, err := start.StudyContext(ctx, presets.Study{})
	if errors.As(err, new(*input.Error)) {
		return options, err
	}
	return options, cmp.Or(start.CheckAxes(), checkHistory(study))
}

func checkHistory(study presets.Study) error {
	_, err := study.Preset.System.History(study.Preset.History, study.Centre())
	return err
}
