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
// path is left as it was. A link is written through, and a read-only file is refused.
func Save(path string, write func(io.Writer) error) error {
	target, ok := behindLinks(path)
	old, err := os.Stat(target)
	switch {
	case !ok:
		return &input.Error{File: path, Message: "this link leads round in a circle; remove it, or choose another name"}
	case err != nil:
	case !old.Mode().IsRegular():
		return &input.Error{File: path, Message: "this is not an ordinary file; choose another name"}
	case !writable(target, old):
		return &input.Error{File: path, Message: "the file is read-only; make it writable, or choose another name"}
	}
	return withDraft(path, target, write, func(draft string) error {
		if old != nil {
			_ = os.Chmod(draft, old.Mode().Perm()) // not every file system has modes
		}
		return os.Rename(draft, target)
	})
}

// behindLinks returns the file that a path ends at, which need not exist yet.
func behindLinks(path string) (target string, ok bool) {
	const mostLinks = 40 // as Linux allows
	for range mostLinks {
		next, err := os.Readlink(path)
		if err != nil {
			return path, true
		}
		if !filepath.IsAbs(next) {
			folder, _ := filepath.EvalSymlinks(filepath.Dir(path)) // it holds the link, and so exists
			next = filepath.Join(folder, next)
		}
		path = next
	}
	return path, false
}

// writable also goes by the mode, since root may open any file, and replacing one needs no right to it.
func writable(path string, info fs.FileInfo) bool {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		_ = f.Close() // nothing was written
	}
	return !errors.Is(err, fs.ErrPermission) && info.Mode().Perm()&0o222 != 0
}

// SaveNew is like [Save], but never replaces a file: it adds -2, -3 and so on to
// the name until one is free, and returns that.
func SaveNew(stem, extension string, write func(io.Writer) error) (path string, err error) {
	path = stem + extension
	err = withDraft(path, path, write, func(draft string) error {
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

// withDraft writes a hidden file beside target, and has finish put it in place.
// Errors name path, which is what the user asked for.
func withDraft(path, target string, write func(io.Writer) error, finish func(draft string) error) error {
	draft := filepath.Join(filepath.Dir(target), ".taustar-"+rand.Text())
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
	if err == nil {
		err = finish(draft)
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok && cause.Path == draft {
		return notSaved(path, cause.Err)
	}
	if cause, ok := errors.AsType[*os.LinkError](err); ok {
		return notSaved(path, cause.Err)
	}
	return err
}

func notSaved(path string, cause error) error {
	return fmt.Errorf("%s: not saved: %w; any earlier file is as it was, so make room or choose another place", path, cause)
}
