package printer

import (
	"bytes"
	"errors"
)

// protocol is how the printers of one language report.
type protocol interface {
	// question asks for the status, and is answered at once.
	question() []byte
	// confirmation goes after a job, and is answered when its turn has come.
	confirmation() []byte
	// read returns the first reply in data and its length, which is 0 until it is whole.
	read(data []byte) (reply, int)
}

type reply struct {
	isStatus bool
	fault    error
	confirms bool
}

// statusOf returns a status with the first fault that applies.
func statusOf(outOfPaper, coverOpen, failed bool) reply {
	status := reply{isStatus: true}
	switch {
	case outOfPaper:
		status.fault = OutOfPaper
	case coverOpen:
		status.fault = CoverOpen
	case failed:
		status.fault = Failed
	}
	return status
}

// escpos tells a Star by its status, until it has asked for a confirmation, which can look the same.
type escpos struct{ awaitsConfirmation bool }

var errStar = errors.New("this looks like a Star printer, which does not speak ESC/POS; name its model with --profile")

func (*escpos) question() []byte { return []byte{0x10, 0x04, 0x02} } // DLE EOT 2
func (e *escpos) confirmation() []byte {
	e.awaitsConfirmation = true
	return []byte{0x1d, 0x72, 0x01} // GS r 1
}

func (e *escpos) read(data []byte) (reply, int) {
	const frameLength = 4
	switch first := data[0]; {
	case first&0x91 == 0x01 && !e.awaitsConfirmation:
		return reply{isStatus: true, fault: errStar}, len(data)
	case first&0x93 == 0x12: // the answer to the question
		return statusOf(first&0x20 != 0, first&0x04 != 0, first&0x40 != 0), 1
	case first&0x93 == 0x10 && len(data) < frameLength:
		return reply{}, 0
	case first&0x93 == 0x10: // a status that it sends unasked
		return statusOf(data[2]&0x0c != 0, first&0x20 != 0, data[1]&0x2c != 0), frameLength
	case bytes.IndexByte([]byte{0x35, 0x37, 0x3b, 0x3d, 0x5f}, first) >= 0: // a block for another program, up to a zero
		return reply{}, bytes.IndexByte(data, 0) + 1
	case first&0x90 == 0 && first&0x0c != 0: // it has reached the end of the job, and of the paper
		return statusOf(true, false, false), 1
	case first&0x90 == 0:
		return reply{confirms: true}, 1
	}
	return reply{}, 1
}

// star confirms by a counter in its status, which goes up when an ETB has had its turn.
type star struct {
	counter    byte
	hasCounter bool
}

func (*star) question() []byte     { return []byte{0x1b, 0x06, 0x01} }            // ESC ACK SOH
func (*star) confirmation() []byte { return []byte{0x1b, 0x1e, 'a', 0x01, 0x17} } // report unasked, then ETB

func (s *star) read(data []byte) (reply, int) {
	const shortest, counterAt = 6, 7
	if data[0]&0x91 != 0x01 {
		return reply{}, 1
	}
	if len(data) < 2 {
		return reply{}, 0
	}
	length := int(data[0]>>2&0x18 | data[0]>>1&0x07)
	whole := length + int(data[1]>>6&0x02)
	if length < shortest {
		return reply{}, 1
	}
	if len(data) < whole {
		return reply{}, 0
	}
	status := statusOf(data[5]&0x08 != 0, data[2]&0x20 != 0, data[3]&0x2c != 0 || data[4]&0x0a != 0)
	if length <= counterAt {
		status.confirms = data[2]&0x02 != 0
		return status, whole
	}
	status.confirms = s.hasCounter && data[counterAt] != s.counter
	s.counter = data[counterAt]
	s.hasCounter = true
	return status, whole
}
