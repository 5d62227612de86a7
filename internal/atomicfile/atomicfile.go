// Package atomicfile writes files whole or not at all.
package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/reducheck/reducheck/internal/temporary"
)

// File is a path and what to write there.
type File struct {
	Path  string
	Write func(io.Writer) error
}

// Write replaces the file at path with what write writes, or leaves it as it
// was. It follows a symbolic link, keeps the mode of an existing file, and
// writes straight to a device or a pipe, which a rename would destroy.
func Write(path string, write func(io.Writer) error) error { return WriteAll(File{path, write}) }

// WriteAll is [Write] for files that belong together: it replaces all of them or none, and touches
// no old file until every new one is whole. Even if the system fails while they are renamed,
// no old file stands beside a new one, and the last is there only if all others are.
func WriteAll(files ...File) error {
	var drafts []move
	for _, file := range files {
		draft, err := writeDraft(file)
		if draft.from != "" {
			defer temporary.Remove(draft.from)
			drafts = append(drafts, draft)
		}
		if err != nil {
			return cannotWrite(file.Path, err)
		}
	}
	return temporary.Undisturbed(func() error { return commit(drafts) })
}

// cannotWrite names the user's path, where the cause may name a temporary one.
func cannotWrite(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// move is a rename for the sake of the file at path.
type move struct{ path, from, to string }

// writeDraft writes a temporary file, and returns the move that puts it in place. That is empty
// if there is no such file.
func writeDraft(file File) (move, error) {
	old, err := os.Stat(file.Path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		f, err := os.OpenFile(file.Path, os.O_WRONLY, 0)
		if err != nil {
			return move{}, err
		}
		return move{}, errors.Join(file.Write(f), f.Close())
	}
	target := file.Path
	if resolved, err := filepath.EvalSymlinks(target); err == nil {
		target = resolved
	}
	f, err := temporary.FileBeside(target)
	if err != nil {
		return move{}, err
	}
	if exists {
		_ = f.Chmod(old.Mode().Perm()) // Some file systems have no modes.
	}
	return move{file.Path, f.Name(), target}, errors.Join(file.Write(f), f.Sync(), f.Close())
}

// commit puts the drafts in place. One rename is atomic by itself. With several, the old files
// are first moved aside, so that they can be put back.
func commit(drafts []move) error {
	var aside []move
	for _, draft := range slices.Backward(drafts) {
		old, err := os.Lstat(draft.to)
		if err == nil && !old.IsDir() && len(drafts) > 1 {
			aside = append(aside, move{draft.path, draft.to, temporary.NameBeside(draft.to)})
		}
	}
	moves := slices.Concat(aside, drafts)
	for i, m := range moves {
		err := os.Rename(m.from, m.to)
		if err == nil {
			continue
		}
		for _, done := range slices.Backward(moves[:i]) {
			_ = os.Rename(done.to, done.from) // If this fails too, the old file at least survives.
		}
		return cannotWrite(m.path, err)
	}
	for _, m := range aside {
		_ = os.Remove(m.to) // The new files are in place, whatever becomes of it.
	}
	return nil
}
