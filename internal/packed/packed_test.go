package packed

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"

	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/problem"
)

func unpack(file []byte) ([]byte, error) {
	content, _, err := Open(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(content)
}

func packXZ(t testing.TB, config xz.WriterConfig, content []byte) []byte {
	t.Helper()
	var file bytes.Buffer
	config.DictCap = 1 << 16
	w, err := config.NewWriter(&file)
	if err != nil {
		t.Fatal(err)
	}
	_, err = w.Write(content)
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// declaring4GiB returns the file with the largest dictionary in the header of every block.
func declaring4GiB(file []byte) []byte {
	header := file[12:24]
	greedy := slices.Clone(header[:8])
	greedy[4] = 40
	return bytes.ReplaceAll(file, header, binary.LittleEndian.AppendUint32(greedy, crc32.ChecksumIEEE(greedy)))
}

// sample has text, which is compressed, and noise, which is stored as it is.
func sample() []byte {
	var content []byte
	for i := range 20_000 {
		content = fmt.Appendf(content, "%d -%d 0\n", i%977, i%31)
	}
	noise := make([]byte, 150_000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	return append(content, noise...)
}

func TestXZIsReadInEveryLayout(t *testing.T) {
	content := sample()
	for _, config := range []xz.WriterConfig{
		{CheckSum: xz.CRC32}, {CheckSum: xz.CRC64, BlockSize: 50_001}, {CheckSum: xz.SHA256}, {NoCheckSum: true},
	} {
		stream := packXZ(t, config, content)
		got, err := unpack(slices.Concat(stream, make([]byte, 8), packXZ(t, config, nil), stream))
		if err != nil || !bytes.Equal(got, slices.Concat(content, content)) {
			t.Errorf("%+v: %d bytes, %v", config, len(got), err)
		}
	}
}

func TestFilesOfTheXZProgramAreRead(t *testing.T) {
	testenv.Need(t, "xz")
	content := sample()
	for _, flags := range []string{"-9", "-0 --check=sha256", "-T2 --block-size=70000", "--check=none"} {
		cmd := exec.CommandContext(t.Context(), "xz", strings.Fields(flags)...)
		cmd.Stdin = bytes.NewReader(content)
		file, err := cmd.Output()
		if err != nil {
			t.Fatal(err)
		}
		if got, err := unpack(file); err != nil || !bytes.Equal(got, content) {
			t.Errorf("xz %s: %d bytes, %v", flags, len(got), err)
		}
	}
}

func TestADeclaredDictionaryTakesNoMemory(t *testing.T) {
	content := bytes.Repeat([]byte("1 -2 0\n"), 100)
	honest := packXZ(t, xz.WriterConfig{BlockSize: 70}, content)
	file := slices.Concat(honest, declaring4GiB(honest))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got, err := unpack(file)
	runtime.ReadMemStats(&after)
	if err != nil || !bytes.Equal(got, slices.Concat(content, content)) {
		t.Errorf("%d bytes, %v", len(got), err)
	}
	if taken := after.TotalAlloc - before.TotalAlloc; taken > 4<<20 {
		t.Errorf("twenty blocks of 70 bytes took %d bytes", taken)
	}
}

func TestADictionaryThatIsNeededAndDoesNotFitIsNamed(t *testing.T) {
	defer memory.Pretend(1 << 20)()
	honest := packXZ(t, xz.WriterConfig{}, sample())
	if _, err := unpack(honest); err != nil {
		t.Errorf("with a small dictionary: %v", err)
	}
	_, err := unpack(declaring4GiB(honest))
	if !errors.Is(err, problem.ErrTooLarge) || !strings.Contains(err.Error(), "dictionary of 4.0 GiB") {
		t.Errorf("with a large one: %v", err)
	}
}

func TestDamageToXZNeverGivesOtherContent(t *testing.T) {
	content := bytes.Repeat([]byte("p cnf 2 1\n1 -2 0\n"), 8)
	file := packXZ(t, xz.WriterConfig{BlockSize: 100}, content)
	for at := len(xzMagic); at < len(file); at++ {
		if _, err := unpack(file[:at]); err == nil {
			t.Errorf("the first %d of %d bytes pass for a file", at, len(file))
		}
		for bit := range 8 {
			file[at] ^= 1 << bit
			if got, err := unpack(file); err == nil && !bytes.Equal(got, content) {
				t.Errorf("with bit %d of byte %d changed, the content is %q", bit, at, got)
			}
			file[at] ^= 1 << bit
		}
	}
}

func TestContentOutOfAllProportionIsRefused(t *testing.T) {
	var member bytes.Buffer
	w := gzip.NewWriter(&member)
	_, err := w.Write(make([]byte, 1<<20))
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	content, _, err := Open(bytes.NewReader(bytes.Repeat(member.Bytes(), 40)))
	if err != nil {
		t.Fatal(err)
	}
	if n, err := io.Copy(io.Discard, content); !errors.Is(err, problem.ErrTooLarge) || n < freeContent-1<<20 {
		t.Errorf("after %d bytes: %v", n, err)
	}
}

func FuzzXZ(f *testing.F) {
	f.Add(packXZ(f, xz.WriterConfig{BlockSize: 20}, bytes.Repeat([]byte("1 -2 0\n"), 9)))
	f.Add(packXZ(f, xz.WriterConfig{NoCheckSum: true}, bytes.Repeat([]byte("1 -2 0\n"), 90)))
	f.Fuzz(func(_ *testing.T, file []byte) { _, _ = unpack(file) })
}
