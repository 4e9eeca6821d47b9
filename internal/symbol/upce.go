package symbol

import (
	"strings"
)

// The UPC-E tables, by digit. The barcode library lacks this symbology.
var (
	oddParity  = strings.Fields("0001101 0011001 0010011 0111101 0100011 0110001 0101111 0111011 0110111 0001011")
	evenParity = strings.Fields("0100111 0110011 0011011 0100001 0011101 0111001 0000101 0010001 0001001 0010111")
	parities   = strings.Fields("EEEOOO EEOEOO EEOOEO EEOOOE EOEEOO EOOEEO EOOOEE EOEOEO EOEOOE EOOEOE")
)

func (s *Symbol) encodeUPCE() error {
	value := s.Value
	if len(value) == 6 {
		value = "0" + value
	}
	if !isDigits(value) || len(value) < 7 || len(value) > 8 || value[0] != '0' {
		return errUnfit
	}
	long := Symbol{Value: ExpandUPCE(value)}
	if err := long.encodeEAN("0", 11); err != nil {
		return err
	}
	check := long.Value[11]
	if len(value) == 8 && value[7] != check {
		return errUnfit
	}
	pattern := "101"
	for i, digit := range []byte(value[1:7]) {
		if parities[check-'0'][i] == 'E' {
			pattern += evenParity[digit-'0']
		} else {
			pattern += oddParity[digit-'0']
		}
	}
	for _, module := range pattern + "010101" {
		s.dark = append(s.dark, module == '1')
	}
	s.Value = value[:7] + string(check)
	s.Width = len(s.dark)
	s.Height = 1
	return nil
}

// ExpandUPCE returns the 11 digits of UPC-A that a UPC-E value, from its
// leading 0, is short for.
func ExpandUPCE(value string) string {
	switch d := value[1:7]; d[5] {
	case '0', '1', '2':
		return "0" + d[:2] + d[5:] + "0000" + d[2:5]
	case '3':
		return "0" + d[:3] + "00000" + d[3:5]
	case '4':
		return "0" + d[:4] + "00000" + d[4:5]
	default:
		return "0" + d[:5] + "0000" + d[5:]
	}
}
