package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestAFailedWriteLosesNothing(t *testing.T) {
	dir, failure := t.TempDir(), errors.New("disk full")
	path := filepath.Join(dir, "file")
	write := func(text string, result error) error {
		return Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, result)
		})
	}
	if err := write("old", nil); err != nil {
		t.Fatal(err)
	}
	if err := write("half", failure); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	text, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(dir); string(text) != "old" || len(entries) != 1 {
		t.Errorf("the file holds %q, and the folder %v", text, entries)
	}
}

func TestFilesThatBelongTogetherAreAllReplacedOrNone(t *testing.T) {
	dir := t.TempDir()
	file := func(name, text string, finish func() error) File {
		return File{filepath.Join(dir, name), func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, finish())
		}}
	}
	want := func(text string, entries int) {
		t.Helper()
		first, _ := os.ReadFile(filepath.Join(dir, "a"))
		second, _ := os.ReadFile(filepath.Join(dir, "b"))
		if all, _ := os.ReadDir(dir); string(first) != text || string(second) != text || len(all) != entries {
			t.Errorf("the files hold %q and %q, and the folder %v", first, second, all)
		}
	}
	fine := func() error { return nil }
	if err := WriteAll(file("a", "old", fine), file("b", "old", fine)); err != nil {
		t.Fatal(err)
	}

	fullDisk := func() error { return errors.New("disk full") }
	if WriteAll(file("a", "new", fine), file("b", "half", fullDisk)) == nil {
		t.Error("a failed write is no error")
	}
	want("old", 2)

	blockRename := func() error { return os.Mkdir(filepath.Join(dir, "c"), 0o700) }
	if WriteAll(file("a", "new", fine), file("b", "new", fine), file("c", "new", blockRename)) == nil {
		t.Error("a failed rename is no error")
	}
	want("old", 3)

	if err := WriteAll(file("a", "new", fine), file("b", "new", fine)); err != nil {
		t.Error(err)
	}
	want("new", 3)
}
