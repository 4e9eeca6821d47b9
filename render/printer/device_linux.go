package printer

import (
	"fmt"

	"golang.org/x/sys/unix"
)

const (
	getSettings = unix.TCGETS
	setSettings = unix.TCSETS
)

var speeds = map[int]uint32{
	1200: unix.B1200, 2400: unix.B2400, 4800: unix.B4800, 9600: unix.B9600, 19200: unix.B19200,
	38400: unix.B38400, 57600: unix.B57600, 115200: unix.B115200, 230400: unix.B230400,
}

func setSpeed(settings *unix.Termios, baud int) error {
	speed, ok := speeds[baud]
	if !ok {
		return fmt.Errorf("%d is not a baud rate such as 9600 or 115200", baud)
	}
	settings.Cflag = settings.Cflag&^unix.CBAUD | speed
	return nil
}
