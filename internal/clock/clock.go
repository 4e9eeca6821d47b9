// Package clock gives every option called Now one meaning.
package clock

import "time"

// Or returns a time that the caller chose, or the clock's where that is zero.
func Or(chosen time.Time) time.Time {
	if chosen.IsZero() {
		return time.Now()
	}
	return chosen
}
