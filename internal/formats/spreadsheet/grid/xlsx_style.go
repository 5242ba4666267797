package grid

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/paretoplan/paretoplan/internal/calendar"
)

const (
	// lastSerial is the last day of the year 9999.
	lastSerial = 2_958_465
	// daysTo1904 lie between the two days from which workbooks count.
	daysTo1904 = 1462
)

// epoch is day 0 of a workbook, for dates from March 1900 on.
var epoch = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)

// SerialDate returns the date and time, to the minute, that a workbook stores as a serial number.
func SerialDate(serial float64, from1904 bool) time.Time {
	if from1904 {
		serial += daysTo1904
	}
	minutes := int64(math.Round(serial * calendar.MinutesInDay))
	return epoch.AddDate(0, 0, int(minutes/calendar.MinutesInDay)).Add(time.Duration(minutes%calendar.MinutesInDay) * time.Minute)
}

// cellStyle is what a cell's style says of its value.
type cellStyle struct {
	date, clock bool
	// inHundredths is true of a format such as 0"%", which shows 50 as 50%.
	inHundredths bool
	unit         string
	indent       uint8
}

var (
	// literals are the parts of a number format that stand for no part of a value.
	literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hHmMsS][^\]]*\]|\[\w{3,}\]|(?i:general|am/pm)`)
	// firstSection is the format of positive numbers.
	firstSection = regexp.MustCompile(`^(?:"[^"]*"|[\\_*].|[^;])*`)
	// formatTokens are text, padding, a remark in brackets, or any other sign.
	formatTokens = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|(?i:general)|.`)
)

func newCellStyle(style *excelize.Style) (s cellStyle) {
	if style.Alignment != nil {
		s.indent = uint8(min(max(style.Alignment.Indent, 0), math.MaxUint8))
	}
	if style.CustomNumFmt == nil {
		// These are the formats that ECMA-376 builds in, the East Asian ones included.
		id := style.NumFmt
		s.clock = id >= 18 && id <= 22 || id == 32 || id == 33 || id >= 45 && id <= 47
		s.date = id >= 14 && id <= 17 || id == 22 || id >= 27 && id <= 31 || id == 36 || id >= 50 && id <= 58
		if id == 9 || id == 10 {
			s.unit = "%"
		}
		return s
	}
	format := firstSection.FindString(*style.CustomNumFmt)
	codes := strings.ToLower(literals.ReplaceAllString(format, ""))
	s.clock = strings.ContainsAny(codes, "hs")
	s.date = strings.ContainsAny(codes, "dy") || !s.clock && strings.Contains(codes, "m")
	s.unit = textAfterNumber(format)
	s.inHundredths = s.unit == "%" && !strings.Contains(codes, "%")
	if strings.Contains(codes, "%") {
		s.unit = "%"
	}
	return s
}

// textAfterNumber returns what a format shows after the last digit, without its padding.
func textAfterNumber(format string) string {
	var text strings.Builder
	for _, token := range formatTokens.FindAllString(format, -1) {
		switch {
		case strings.ContainsAny(token[:1], "0#?") || strings.EqualFold(token, "general"):
			text.Reset()
		case token[0] == '"' || token[0] == '\\':
			text.WriteString(strings.Trim(token, `"\`))
		case !strings.ContainsAny(token[:1], "_*[@.,"):
			text.WriteString(token)
		}
	}
	return strings.Trim(text.String(), " ()")
}

func (s cellStyle) numberCell(number float64, from1904 bool) Cell {
	switch {
	case !s.date && !s.clock || !(number >= 0 && number <= lastSerial):
		if s.inHundredths {
			number /= 100
		}
		// A spreadsheet shows fifteen digits, and so hides the noise of its sums.
		number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
		cell := NumberCell(number)
		cell.Unit, cell.Indent = s.unit, s.indent
		return cell
	case !s.date:
		minutes := int64(math.Round(number * calendar.MinutesInDay))
		return Cell{Kind: Clock, Text: fmt.Sprintf("%d:%02d", minutes/60, minutes%60)}
	case s.clock || number != math.Trunc(number):
		return Cell{Kind: Date, Text: SerialDate(number, from1904).Format("2006-01-02 15:04")}
	}
	return Cell{Kind: Date, Text: SerialDate(number, from1904).Format(time.DateOnly)}
}
