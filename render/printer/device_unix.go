//go:build linux || darwin

package printer

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

const (
	devicesAnswer = true
	deviceFlags   = os.O_APPEND | unix.O_NONBLOCK | unix.O_NOCTTY
)

// setUpSerial puts a serial port in raw mode, since a terminal turns each line
// feed into two bytes, also inside a picture. Flow control stays as it was.
func setUpSerial(fd uintptr, baud int) (isSerial bool, err error) {
	settings, err := unix.IoctlGetTermios(int(fd), getSettings)
	if err != nil {
		return false, nil // it is no serial port
	}
	settings.Iflag &^= unix.IGNBRK | unix.BRKINT | unix.PARMRK | unix.ISTRIP | unix.INLCR | unix.IGNCR | unix.ICRNL
	settings.Oflag &^= unix.OPOST
	settings.Lflag &^= unix.ECHO | unix.ECHONL | unix.ICANON | unix.ISIG | unix.IEXTEN
	settings.Cflag = settings.Cflag&^unix.CSIZE | unix.CS8 | unix.CREAD | unix.CLOCAL
	settings.Cc[unix.VMIN] = 1
	settings.Cc[unix.VTIME] = 0
	if baud != 0 {
		if err := setSpeed(settings, baud); err != nil {
			return true, err
		}
	}
	return true, unix.IoctlSetTermios(int(fd), setSettings, settings)
}

// isDrained reports whether all that was written has left the machine. The USB
// driver can be written to again once its transfer is done.
func isDrained(fd uintptr, isSerial bool) (bool, error) {
	if isSerial {
		waiting, err := unix.IoctlGetInt(int(fd), unix.TIOCOUTQ)
		return waiting == 0, err
	}
	wanted := []unix.PollFd{{Fd: int32(fd), Events: unix.POLLOUT}}
	if _, err := unix.Poll(wanted, 0); err != nil && !errors.Is(err, unix.EINTR) {
		return false, err
	}
	if wanted[0].Revents&(unix.POLLERR|unix.POLLHUP) != 0 && wanted[0].Revents&unix.POLLOUT == 0 {
		return false, errors.New("the device went away")
	}
	return wanted[0].Revents != 0, nil
}
