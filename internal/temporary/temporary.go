// Package temporary makes files and folders that a program can still remove when it ends in
// haste, and no deferred call will run.
package temporary

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"sync"
)

var (
	// lock is held while paths changes, and for good once the program is ending.
	lock  sync.Mutex
	paths = map[string]bool{}
)

// Folder makes a folder in the system's place for them. The caller must [Remove] it.
func Folder(prefix string) (string, error) {
	lock.Lock()
	defer lock.Unlock()
	path, err := os.MkdirTemp("", prefix)
	if err == nil {
		paths[path] = true
	}
	return path, err
}

// NameBeside returns an unused, hidden name in the folder of a path.
func NameBeside(path string) string {
	return filepath.Join(filepath.Dir(path), ".reducheck-"+rand.Text()[:10])
}

// FileBeside makes a file that can be renamed to the path. The caller must [Remove] its name.
func FileBeside(path string) (*os.File, error) {
	lock.Lock()
	defer lock.Unlock()
	f, err := os.OpenFile(NameBeside(path), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		paths[f.Name()] = true
	}
	return f, err
}

// Remove removes a temporary file or folder, if it is still there.
func Remove(path string) {
	_ = os.RemoveAll(path) // What cannot be removed is not worth an error.
	lock.Lock()
	defer lock.Unlock()
	delete(paths, path)
}

// Undisturbed runs a few quick steps, which [RemoveAll] comes wholly before or after. They must
// not make or remove anything through this package.
func Undisturbed(steps func() error) error {
	lock.Lock()
	defer lock.Unlock()
	return steps()
}

// RemoveAll removes everything temporary, once stopWriters has ended the other programs that
// may write there. It is for a program that is about to exit: from now on, whatever makes or
// removes something through this package blocks.
func RemoveAll(stopWriters func()) {
	lock.Lock()
	stopWriters()
	for path := range paths {
		// A goroutine may add a file to a folder just as that is emptied.
		const attempts = 5
		for range attempts {
			if os.RemoveAll(path) == nil {
				break
			}
		}
	}
}
