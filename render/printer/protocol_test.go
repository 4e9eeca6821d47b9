package printer

import (
	"testing"
)

func FuzzReplies(f *testing.F) {
	f.Add([]byte("\x12\x10\x00\x0c\x00_model\x00\x00"))
	f.Add([]byte("\x23\x86\x00\x00\x00\x08\x00\x02\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, replies []byte) {
		for _, language := range []protocol{escpos{}, &star{}} {
			s := &session{protocol: language}
			s.take(replies)
			if len(s.unread) >= 1024 {
				t.Errorf("%T keeps %d bytes", language, len(s.unread))
			}
		}
	})
}
