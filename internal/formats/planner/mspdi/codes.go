package mspdi

import (
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// The format counts money in hundredths and lags in tenths of a minute. Only rates are in whole money.
const (
	centsInMoney   = 100
	tenthsInMinute = 10
)

// Project's dates lie between these. Versions before 2013 end in 2049, and write
// that day for "never".
var (
	firstDate   = time.Date(1984, time.January, 1, 0, 0, 0, 0, time.UTC)
	oldLastDate = time.Date(2049, time.December, 31, 0, 0, 0, 0, time.UTC)
	lastDate    = time.Date(2149, time.December, 31, 23, 59, 0, 0, time.UTC)
	// noDate is what some libraries write in a field that has none.
	noDate = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)
)

const dateTimeLayout = "2006-01-02T15:04:05"

// unixEpochYear is that of the date which some programs write for none.
const unixEpochYear = 1970

// linkTypes are in the order of their codes.
var linkTypes = []v1alpha1.LinkType{v1alpha1.FinishToFinish, v1alpha1.FinishToStart, v1alpha1.StartToFinish, v1alpha1.StartToStart}

type constraintType int

const (
	asSoonAsPossible constraintType = iota
	asLateAsPossible
	mustStartOn
	mustFinishOn
	startNoEarlierThan
	startNoLaterThan
	finishNoEarlierThan
	finishNoLaterThan
	// These two are P6's, and come with files that were converted from it.
	startOn
	finishOn
)

type resourceType int

const (
	material resourceType = iota
	work
	costOnly
)

// accrual says when a cost falls due.
type accrual int

const (
	atStart accrual = iota + 1
	atEnd
	prorated
)

func (a accrual) isEarly() bool { return a == atStart || a == prorated }

// timeFormat is the unit in which Project shows a duration or a lag. Each is followed by
// its elapsed form, and an estimate adds 32.
type timeFormat int

const (
	inMinutes timeFormat = 3
	inHours   timeFormat = 5
	inDays    timeFormat = 7
	inPercent timeFormat = 19
	estimated timeFormat = 32
)

func (f timeFormat) isElapsed() bool { return f%estimated != 0 && f%2 == 0 }

func (f timeFormat) isPercent() bool { return f%estimated == inPercent || f%estimated == inPercent+1 }
