package input_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/spec/format"
)

// refusal returns the error of reading an instance, and the bytes allocated.
func refusal(content string, options format.Options) (message string, allocated uint64) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := format.Read(strings.NewReader(content), "a", options)
	runtime.ReadMemStats(&after)
	if err != nil {
		message = err.Error()
	}
	return message, after.TotalAlloc - before.TotalAlloc
}

const mtxBanner = "%%MatrixMarket matrix coordinate pattern general\n"

var hugeHeaders = map[string][]string{
	"pace-hs": {"p hs N 1\n1\n", "p hs 1 N\n1\n"},
	"pace-ds": {"p ds N 1\n1 2\n", "p ds 2 N\n1 2\n"},
	"pace-vc": {"p td N 1\n1 2\n", "p td 2 N\n1 2\n"},
	"dimacs":  {"p edge N 0\nn 1 2\n", "p edge 2 N\ne 1 2\n"},
	"scp":     {"1 N\n1\n1 1\n", "N 1\n1\n1 1\n", "1 1\n1\nN 1\n"},
	"rail":    {"1 N\n1 1 1\n", "N 1\n1 1 1\n"},
	"steiner": {"N 1\n1 2 3\n", "3 N\n1 2 3\n"},
	"hmetis":  {"1 N\n1 2 3\n", "N 3\n1 2 3\n", "1 N 10\n1\n1\n"},
	"mtx":     {mtxBanner + "1 N 1\n1 1\n", mtxBanner + "N 1 1\n1 1\n", mtxBanner + "1 1 N\n1 1\n"},
	"json":    {`{"elements":N,"sets":[[0]]}`},
	"metis":   {"N 1\n2\n1\n", "2 N\n2\n1\n", "1 0 10 N\n1\n"},
}

func TestHugeHeadersAreRefusedCheaply(t *testing.T) {
	for name, texts := range hugeHeaders {
		for _, text := range texts {
			for _, count := range []string{"1000000000000", "2000000000"} {
				for _, chosen := range []string{name, ""} {
					content := strings.Replace(text, "N", count, 1)
					if message, allocated := refusal(content, format.Options{Format: chosen}); message == "" || allocated > 1<<20 {
						t.Errorf("%q as %q: %q after %d bytes", content, chosen, message, allocated)
					}
				}
			}
		}
	}
}

func TestHeaderThatDisagreesIsReported(t *testing.T) {
	for name, header := range map[string]string{
		"pace-hs": "5 3", "pace-ds": "4 3", "pace-vc": "4 3", "dimacs": "4 3",
		"mtx": "3 3", "scp": "3 4", "rail": "3 4", "steiner": "5 3", "hmetis": "3 4", "metis": "4 2",
	} {
		a, b := header[0]-'0', header[2]-'0'
		for _, wrong := range [][2]byte{{a - 1, b}, {a, b - 1}, {a, b + 1}} {
			content := strings.Replace(samples[name], header, fmt.Sprint(wrong[0], wrong[1]), 1)
			if message, _ := refusal(content, format.Options{Format: name}); !strings.HasPrefix(message, "a: line ") {
				t.Errorf("%q as %s: got %q", content, name, message)
			}
		}
	}
}

func TestLimitsNameTheOptionThatRaisesThem(t *testing.T) {
	deep := []byte(samples["pace-hs"])
	for range 5 {
		deep = input.Pack(t, "gzip", deep)
	}
	nested := `{"elements":0,"sets":[],"a":` + strings.Repeat("[", 10_000) + strings.Repeat("]", 10_000) + "}"
	long := "2." + strings.Repeat("3", 1000)
	for _, c := range []struct {
		flag, content string
		low, high     format.Limits
	}{
		{"Limits.Nesting", string(deep), format.Limits{}, format.Limits{Nesting: 5}},
		{"Limits.Nesting", nested, format.Limits{}, format.Limits{Nesting: 10_001}},
		{"Limits.Bytes", "p hs 1 1\n1\n", format.Limits{Bytes: 10}, format.Limits{Bytes: 11}},
		{"Limits.Unused", "p hs 9 1\n1\n", format.Limits{Unused: 7}, format.Limits{Unused: 8}},
		{"Limits.Unused", "p edge 9 0\nn 1 2\n", format.Limits{Unused: 8}, format.Limits{Unused: 9}},
		{"Limits.Bytes", xzWithWindow(t, 31), format.Limits{}, format.Limits{Bytes: 192 << 20}},
		{"Limits.Bytes", "\x28\xb5\x2f\xfd\x00\x89\x59\x00\x00p hs 1 1\n1\n", format.Limits{}, format.Limits{Bytes: 144 << 20}},
		{"Limits.Digits", "p edge 1 0\nn 1 " + long, format.Limits{}, format.Limits{Digits: 1001}},
		{"Limits.Digits", "set,element,cost\na,b," + long, format.Limits{}, format.Limits{Digits: 1001}},
		{"Limits.Digits", `{"elements":0,"sets":[[]],"costs":[` + long + `]}`, format.Limits{}, format.Limits{Digits: 1001}},
		{"Limits.Digits", "ROWS\n N obj\nCOLUMNS\n x obj " + long + "\nENDATA", format.Limits{}, format.Limits{Digits: 1001}},
		{"Limits.Digits", "Minimize\n" + long + " x\nSubject To\nEnd", format.Limits{}, format.Limits{Digits: 1001}},
	} {
		if message, allocated := refusal(c.content, format.Options{Limits: c.low}); !regexp.MustCompile("raise it with "+c.flag+`( \(read as \w+\)|; Options.UnitCosts ignores all costs)?$`).MatchString(message) || allocated > 8<<20 {
			t.Errorf("%.20q: got %q after %d bytes, want %s", c.content, message, allocated, c.flag)
		}
		if message, _ := refusal(c.content, format.Options{Limits: c.high}); message != "" {
			t.Errorf("%.20q with %s: %s", c.content, c.flag, message)
		}
	}
}

func TestLeadingZerosAndALowFlagRefuseNoCost(t *testing.T) {
	content := "p edge 1 0\nn 1 0." + strings.Repeat("0", 80) + strings.Repeat("3", 1000)
	if message, _ := refusal(content, format.Options{Limits: format.Limits{Digits: 50}}); message != "" {
		t.Error(message)
	}
}

func TestAWorkbookIsToldFromAnArchive(t *testing.T) {
	for _, start := range []string{"PK\x03\x04", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"} {
		if message, _ := refusal(start+"\x00", format.Options{}); !strings.Contains(message, "save the sheet as CSV") ||
			strings.Contains(message, "extract the file") != strings.HasPrefix(start, "PK") {
			t.Errorf("%q: got %q", start, message)
		}
	}
}

func TestNegativeLimitsAreRefused(t *testing.T) {
	for _, limits := range []format.Limits{{Bytes: -1}, {Nesting: -1}, {Unused: -1}, {Digits: -1}} {
		if message, _ := refusal("p hs 1 1\n1\n", format.Options{Limits: limits}); !strings.Contains(message, "cannot be negative") {
			t.Errorf("%+v: got %q", limits, message)
		}
	}
}

func TestTarWithoutMagicIsRead(t *testing.T) {
	const text = "p hs 1 1\n1\n"
	archive := make([]byte, 4*512)
	copy(archive, "a.hgr")
	copy(archive[124:], fmt.Sprintf("%011o", len(text)))
	copy(archive[148:], "        0") // the checksum counts itself as spaces
	sum := 0
	for _, b := range archive {
		sum += int(b)
	}
	copy(archive[148:], fmt.Sprintf("%06o\x00", sum))
	copy(archive[512:], text)
	if got, err := input.Read(bytes.NewReader(archive)); err != nil || string(got.Bytes) != text {
		t.Errorf("got %+v, %v", got, err)
	}
}

// xzWithWindow returns two streams, of which the second has the window's code.
func xzWithWindow(t *testing.T, code byte) string {
	t.Helper()
	second := input.Pack(t, "xz", []byte("1\n"))
	header := second[12:24]
	header[4] = code
	binary.LittleEndian.PutUint32(header[8:], crc32.ChecksumIEEE(header[:8]))
	return string(input.Pack(t, "xz", []byte("p hs 1 1\n"))) + string(second)
}

func TestXZFramingIsFollowed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	content := bytes.Repeat([]byte("1 2\n"), 2000)
	for range 5000 { // these are stored, not compressed
		content = append(content, byte(14+random.IntN(242)))
	}
	for _, check := range []byte{xz.CRC32, xz.CRC64, xz.SHA256} {
		var packed bytes.Buffer
		w := testgen.Must(xz.WriterConfig{DictCap: 4096, BlockSize: 1001, CheckSum: check}.NewWriter(&packed))
		if _, err := w.Write(content); err != nil || w.Close() != nil {
			t.Fatal(err)
		}
		stream := append(packed.Bytes(), 0, 0, 0, 0)
		if text, err := input.Read(bytes.NewReader(slices.Concat(stream, stream))); err != nil || !bytes.Equal(text.Bytes, slices.Concat(content, content)) {
			t.Errorf("check %d: the text differs: %v", check, err)
		}
	}
}

func TestSmallBombIsStopped(t *testing.T) {
	// Each block of 4 bytes stands for 128 KiB of one byte: 8 GiB in all.
	bomb := "\x28\xb5\x2f\xfd\x00\x38" + strings.Repeat("\x02\x00\x10\n", 1<<16) + "\x01\x00\x00"
	message, allocated := refusal(bomb, format.Options{})
	if !strings.HasSuffix(message, "times their size: raise it with Limits.Bytes") || allocated > 200<<20 {
		t.Errorf("got %q after %d bytes", message, allocated)
	}
}
