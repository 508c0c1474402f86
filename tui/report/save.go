package report

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"taustar/dynamics/input"
)

// Save writes a file whole or not at all. If write fails, any file already at
// path is left as it was.
func Save(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return &input.Error{File: path, Message: "this is not an ordinary file; choose another name"}
	}
	return withDraft(path, write, func(draft string) error {
		if old != nil {
			_ = os.Chmod(draft, old.Mode().Perm()) // not every file system has modes
		}
		return os.Rename(draft, path)
	})
}

// SaveNew is like [Save], but never replaces a file: it adds -2, -3 and so on to
// the name until one is free, and returns that.
func SaveNew(stem, extension string, write func(io.Writer) error) (path string, err error) {
	path = stem + extension
	err = withDraft(path, write, func(draft string) error {
		for n := 2; ; n++ {
			err := claim(draft, path)
			if !errors.Is(err, fs.ErrExist) {
				return err
			}
			path = fmt.Sprintf("%s-%d%s", stem, n, extension)
		}
	})
	return path, err
}

// claim gives the draft a name that nothing else has.
func claim(draft, path string) error {
	err := os.Link(draft, path)
	if err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	// Some file systems have no links. There, an empty file reserves the name.
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	return errors.Join(f.Close(), os.Rename(draft, path))
}

// withDraft writes a hidden file beside path, and has finish put it in place.
func withDraft(path string, write func(io.Writer) error, finish func(draft string) error) error {
	draft := filepath.Join(filepath.Dir(path), ".taustar-"+rand.Text())
	f, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return &input.Error{File: path, Message: "cannot be written: " + cause.Err.Error() + "; choose a folder that exists and is yours"}
	}
	defer os.Remove(draft)
	buffered := bufio.NewWriter(f)
	err = write(buffered)
	if err == nil {
		err = errors.Join(buffered.Flush(), f.Sync())
	}
	err = cmp.Or(err, f.Close())
	if err != nil {
		return err
	}
	return finish(draft)
}
