package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"
)

// untilSignalled returns a context that ends when the process is asked to.
func untilSignalled() context.Context {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)         // a second Ctrl-C ends the process at once
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		// A hang-up often comes twice, and neither is to leave a draft behind.
		hangUps := make(chan os.Signal, 1)
		signal.Notify(hangUps, syscall.SIGHUP)
		go func() {
			<-hangUps
			stop()
		}()
	}
	signal.Ignore(syscall.SIGPIPE) // a closed pipe is then an error like any other
	return ctx
}

// postponeFirstCollection doubles the 4 MB at which Go first collects garbage. The
// quick commands end just past that, and would spend a fifth of their time on it.
func postponeFirstCollection() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const twiceTheUsual = 200 // per cent
	usual := debug.SetGCPercent(twiceTheUsual)
	restore := func(percent int) { debug.SetGCPercent(percent) }
	runtime.AddCleanup(new(*int), restore, usual) // runs after the first collection
}
