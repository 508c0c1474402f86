package main

import (
	"errors"
	"strings"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/presets"
)

// alongFlag is the parameter to follow, with its range if one is given.
type alongFlag struct {
	setting *setting
	text    string
}

func (s *setting) alongFlag() *alongFlag {
	f := &alongFlag{setting: s}
	s.cmd.Flags().StringVar(&f.text, "along", "", "follow this parameter over its range, or the one given: `NAME[=FROM:TO]`")
	s.completeParameters("along")
	return f
}

func (f *alongFlag) given() bool { return f.setting.cmd.Flags().Changed("along") }

// span takes the two ends in either order.
func (f *alongFlag) span(s *dynamics.System) (bifurcation.Span, error) {
	refuse := func(reason string) (bifurcation.Span, error) {
		return bifurcation.Span{}, refuseFlag("along", f.text, errors.New(reason))
	}
	name, ends, _ := strings.Cut(f.text, "=")
	parts := strings.Split(ends, ":")
	if name == "" || (ends != "" && len(parts) != 2) {
		return refuse("write NAME or NAME=FROM:TO, as in d1=0.1:2")
	}
	span, err := bifurcation.DefaultSpan(s, name)
	if err != nil {
		return refuse(err.Error())
	}
	if ends == "" {
		return span, nil
	}
	var values [2]float64
	for i, part := range parts {
		values[i], err = input.Number(part)
		if err == nil {
			_, err = s.With(span.Parameter, values[i])
		}
		if err != nil {
			return refuse(err.Error())
		}
	}
	if values[0] == values[1] {
		return refuse("the two ends are the same; give a range")
	}
	span.From, span.To = min(values[0], values[1]), max(values[0], values[1])
	return span, nil
}

// follow returns a study's path, and its events with their normal forms.
func (f *alongFlag) follow(study presets.Study) (path *bifurcation.Path, onsets []bifurcation.Onset, err error) {
	ctx := f.setting.cmd.Context()
	span, err := f.span(study.Preset.System)
	if err != nil {
		return nil, nil, err
	}
	show, wipe := f.setting.app.progress("following " + span.Parameter)
	defer wipe()
	path, err = bifurcation.Along(ctx, study.Preset.System, study.Equilibrium(), span)
	if err != nil {
		return nil, nil, err
	}
	for _, e := range path.Events {
		onsets = append(onsets, e.Onset(ctx))
		show(float64(len(onsets)) / float64(len(path.Events)))
	}
	return path, onsets, ctx.Err()
}
