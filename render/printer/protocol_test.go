package printer

import (
	"fmt"
	"testing"
)

func FuzzReplies(f *testing.F) {
	f.Add([]byte("\x12\x10\x00\x0c\x00_model\x00\x00"))
	f.Add([]byte("\x23\x86\x00\x00\x00\x08\x00\x02\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, replies []byte) {
		for _, language := range []protocol{&escpos{}, &star{}} {
			s := &session{protocol: language}
			s.take(replies)
			if len(s.unread) >= 1024 {
				t.Errorf("%T keeps %d bytes", language, len(s.unread))
			}
		}
	})
}

func TestWhatRepliesMean(t *testing.T) {
	const counted = "\x23\x06\x00\x00\x00\x00\x00\x02\x00"
	for _, c := range []struct {
		isStar        bool
		replies, want string
	}{
		{false, "\x12", "true <nil> false"}, {false, "\x52", "true printer error false"}, {false, "\x10\x00", "false <nil> false"},
		{false, "\x30\x00\x00\x00", "true cover open false"}, {false, "\x10\x00\x0c\x00", "true out of paper false"},
		{false, "\x03", "false <nil> true"}, {false, "\x0f", "true out of paper false"}, {false, "\x8c", "false <nil> false"},
		{false, "_\x00", "false <nil> false"}, {false, "_\x12", "false <nil> false"},
		{true, "\x00" + counted, "true <nil> false"}, {true, counted + counted, "true <nil> false"}, {true, "\x23", "false <nil> false"},
		{true, counted + "\x23\x06\x00\x00\x00\x00\x00\x04\x00", "true <nil> true"}, {true, counted[:5], "false <nil> false"},
		{true, "\x2e" + counted[1:], "false <nil> false"}, {true, "\x03\x00", "false <nil> false"},
		{true, "\x0f\x00\x02\x00\x00\x00\x00", "true <nil> true"},
		{true, "\x0f\x00\x00\x08\x00\x00\x00", "true printer error false"}, {true, "\x0f\x00\x00\x00\x08\x00\x00", "true printer error false"},
	} {
		s := &session{protocol: &escpos{awaitsConfirmation: true}}
		if c.isStar {
			s.protocol = &star{}
		}
		s.take([]byte(c.replies))
		if got := fmt.Sprintf("%v %v %v", s.answers, s.fault, s.confirmed); got != c.want {
			t.Errorf("%q: answers, fault and confirmed are %s, want %s", c.replies, got, c.want)
		}
	}
}

func TestHighPortsOnWindows(t *testing.T) {
	for c, want := range map[[2]string]string{
		{"com10:", "windows"}: `\\.\COM10`, {"COM10", "linux"}: "COM10", {"COMMON", "windows"}: "COMMON", {"10", "windows"}: "10",
	} {
		if got := devicePath(c[0], c[1]); got != want {
			t.Errorf("%q: got %s", c, got)
		}
	}
}
