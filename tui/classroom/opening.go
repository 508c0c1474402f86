package classroom

import (
	"context"
	"fmt"
	"strings"
	"time"

	"taustar/presets"
	"taustar/tui"
	"taustar/tui/internal/share"
)

// openingTime is how long a client's options are checked. A slower analysis is left to the explorer.
const openingTime = 250 * time.Millisecond

// opening reads what follows ssh -t HOST. A client that says what to open works alone.
func (s *Server) opening(ctx context.Context, part *share.Share, args []string) (options tui.Options, alone bool, err error) {
	looks := s.config.Explorer
	args, err = takeLooks(&looks, args)
	if err != nil || len(args) == 0 {
		return looks, false, err
	}
	open := s.config.Opening
	if open == nil {
		open = s.presetOrLesson
	}
	err = context.Canceled // unless its turn comes
	part.Run(ctx, openingTime, func(ctx context.Context) { options, err = open(ctx, args) })
	if err != nil && !strings.HasPrefix(args[0], "-") {
		err = fmt.Errorf("%w (this server has no shell; it takes a preset, options such as --lesson, or one of: %s)", err, strings.Join(s.config.Commands, ", "))
	}
	options.Library, options.Theme, options.ASCII = options.Library.Sealed(), looks.Theme, looks.ASCII
	return options, true, err
}

// takeLooks reads --theme and --ascii, and returns the other arguments.
func takeLooks(options *tui.Options, args []string) (rest []string, err error) {
	for len(args) > 0 && err == nil {
		arg := args[0]
		args = args[1:]
		switch {
		case arg == "--theme" && len(args) > 0:
			err = options.Theme.Set(args[0])
			args = args[1:]
		case strings.HasPrefix(arg, "--theme="):
			err = options.Theme.Set(strings.TrimPrefix(arg, "--theme="))
		case arg == "--ascii":
			options.ASCII = true
		default:
			rest = append(rest, arg)
		}
	}
	return rest, err
}

// presetOrLesson is the Opening of a [Config] that has none.
func (s *Server) presetOrLesson(_ context.Context, args []string) (options tui.Options, err error) {
	options = s.config.Explorer
	for i := 0; i < len(args) && err == nil; i++ {
		if args[i] != "--lesson" {
			options.Lesson = nil
			options.Start, err = options.Library.Preset(args[i])
		} else if options.Lesson == nil {
			options.Lesson, err = presets.Builtin().Lesson("")
			options.Step = 0
		}
	}
	return options, err
}
