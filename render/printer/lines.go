package printer

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"net"
	"os"
	"strconv"
	"strings"
	"time"
)

// network is a connection to port 9100.
type network struct{ *net.TCPConn }

func dial(ctx context.Context, address string) (line, error) {
	connection, err := (&net.Dialer{Timeout: connectTimeout}).DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, err
	}
	tcp := connection.(*net.TCPConn)
	_ = tcp.SetWriteBuffer(16 << 10) // a hint, so that our own buffer does not hide a stall
	return network{tcp}, nil
}

func (n network) finishWriting(context.Context) (hangsUp bool, err error) {
	return true, n.CloseWrite()
}

// device is a USB printer, a serial port or a pipe.
type device struct {
	*os.File
	canAnswer bool
	isSerial  bool
	closed    chan struct{}
}

// devicePath gives a Windows port the prefix without which COM10 and above are names of files.
func devicePath(name, system string) string {
	port := strings.TrimSuffix(strings.ToUpper(name), ":")
	number, isSerial := strings.CutPrefix(port, "COM")
	if _, err := strconv.ParseUint(number, 10, 8); err == nil && isSerial && system == "windows" {
		return `\\.\` + port
	}
	return name
}

// checkDevice refuses a file with something else than print jobs in it, which
// would be spoilt. A device that is not there yet may be plugged in later.
func checkDevice(path string) error {
	info, err := os.Stat(path)
	if err != nil || info.Mode()&(fs.ModeCharDevice|fs.ModeNamedPipe) != 0 {
		return nil
	}
	if info.Mode().IsRegular() {
		if file, err := os.Open(path); err == nil {
			defer file.Close()
			start := make([]byte, 2)
			if n, _ := file.Read(start); n == 0 || string(start) == "\x1b@" || string(start) == "\x1b*" {
				return nil
			}
		}
	}
	return fmt.Errorf("%s is a file or a folder, not a printer; a device is such as /dev/usb/lp0", path)
}

// openDevice never creates, or an unplugged printer would become a file. It does
// not block, or no deadline could end a write.
func openDevice(path string, baud int) (line, error) {
	if err := checkDevice(path); err != nil {
		return nil, err
	}
	d := &device{closed: make(chan struct{})}
	info, err := os.Stat(path)
	if err == nil && info.Mode()&fs.ModeCharDevice != 0 && devicesAnswer {
		d.File, err = os.OpenFile(path, os.O_RDWR|deviceFlags, 0)
		d.canAnswer = err == nil
	}
	if !d.canAnswer {
		if d.File, err = os.OpenFile(path, os.O_WRONLY|deviceFlags, 0); err != nil {
			return nil, err
		}
	}
	if err := d.control(func(fd uintptr) (err error) {
		d.isSerial, err = setUpSerial(fd, baud)
		return err
	}); err != nil {
		_ = d.File.Close() // nothing was written
		return nil, fmt.Errorf("setting up the serial port: %w", err)
	}
	return d, nil
}

// control runs a function on the descriptor, which File.Fd would make blocking.
func (d *device) control(run func(fd uintptr) error) (err error) {
	raw, rawErr := d.SyscallConn()
	if rawErr == nil {
		rawErr = raw.Control(func(fd uintptr) { err = run(fd) })
	}
	return cmp.Or(rawErr, err)
}

const devicePoll = 20 * time.Millisecond

// Read waits for an answer. A USB printer with nothing to say reads as empty, which is not its end.
func (d *device) Read(p []byte) (int, error) {
	for {
		if d.canAnswer {
			if n, _ := d.File.Read(p); n > 0 { // one that cannot be read is one that does not answer
				return n, nil
			}
		}
		select {
		case <-d.closed:
			return 0, os.ErrClosed
		case <-time.After(devicePoll):
		}
	}
}

func (d *device) Close() error {
	close(d.closed)
	return d.File.Close()
}

// finishWriting waits for the transfer, since closing a USB printer cancels it.
func (d *device) finishWriting(ctx context.Context) (hangsUp bool, err error) {
	for {
		isDone := false
		err := d.control(func(fd uintptr) (err error) {
			isDone, err = isDrained(fd, d.isSerial)
			return err
		})
		if isDone || err != nil {
			return false, err
		}
		select {
		case <-ctx.Done():
			return false, fmt.Errorf("%w: %w", ErrBrokenOff, errStalled)
		case <-time.After(devicePoll):
		}
	}
}
