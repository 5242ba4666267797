package solve

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// MaxTaskReportBytes is the most that a task report takes, compressed or not. It is a third of
// what etcd allows an object.
const MaxTaskReportBytes = 512 << 10

// An encoded task report is gzip around varints: the version, evaluations, nanoseconds,
// flags and the number of plans; then for each plan its values and its decisions.
// Each of those is a count and then numbers: a small whole number as a varint of one
// more than itself, and any other as a 0 and its eight bytes.
//
// Version 1 ends there. Version 2 goes on with the primary bound as one such number, the
// bounds as a count and such numbers, and the conflict as a count and signed varints. A report
// that has none of those is written in version 1, which earlier releases read too.
const (
	firstReportVersion = 1
	reportVersion      = 2

	doneFlag    = 1 << 0
	thinnedFlag = 1 << 1
	provedFlag  = 1 << 2

	// reportOverhead covers the header, the bounds, and what gzip adds to data that it cannot shrink.
	reportOverhead = 1 << 10
	// maxConflictBytes is the most that a conflict takes.
	maxConflictBytes = model.MaxConflictLength * binary.MaxVarintLen64
	// maxReportPlans bounds the work of checking a report, however small its plans.
	maxReportPlans = 10_000
)

// MarshalBinary encodes the task report as a pod sends it.
func (r TaskReport) MarshalBinary() ([]byte, error) {
	var flags int64
	if r.Done {
		flags |= doneFlag
	}
	if r.Thinned {
		flags |= thinnedFlag
	}
	if r.Proved {
		flags |= provedFlag
	}
	version := int64(firstReportVersion)
	if r.PrimaryBound != 0 || len(r.Bounds) > 0 || len(r.Conflict) > 0 {
		version = reportVersion
	}
	var plain []byte
	for _, number := range []int64{version, r.Evaluations, int64(r.Elapsed), flags, int64(len(r.Plans))} {
		plain = binary.AppendUvarint(plain, uint64(number))
	}
	for _, plan := range r.Plans {
		plain = plan.appendTo(plain)
	}
	if version > firstReportVersion {
		plain = appendFloats(appendFloat(plain, r.PrimaryBound), r.Bounds)
		plain = binary.AppendUvarint(plain, uint64(len(r.Conflict)))
		for _, number := range r.Conflict {
			plain = binary.AppendVarint(plain, number)
		}
	}
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	_, err := zipper.Write(plain)
	if err := errors.Join(err, zipper.Close()); err != nil {
		return nil, fmt.Errorf("packing a report: %w", err)
	}
	if size := max(len(plain), packed.Len()); size > MaxTaskReportBytes {
		return nil, fmt.Errorf("the report takes %d bytes, past the limit of %d", size, MaxTaskReportBytes)
	}
	return packed.Bytes(), nil
}

func (p ReportedPlan) appendTo(plain []byte) []byte {
	return appendFloats(appendFloats(plain, p.Values), p.Decisions)
}

func appendFloats(plain []byte, numbers []float64) []byte {
	plain = binary.AppendUvarint(plain, uint64(len(numbers)))
	for _, number := range numbers {
		plain = appendFloat(plain, number)
	}
	return plain
}

func appendFloat(plain []byte, number float64) []byte {
	if 0 <= number && number < math.MaxUint32 && number == math.Trunc(number) {
		return binary.AppendUvarint(plain, uint64(number)+1)
	}
	return binary.LittleEndian.AppendUint64(append(plain, 0), math.Float64bits(number))
}

// UnmarshalBinary decodes what a pod sent, and trusts nothing in it. [Problem.Merge] checks the plans.
func (r *TaskReport) UnmarshalBinary(packed []byte) error {
	unzipper, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return fmt.Errorf("unpacking a report: %w", err)
	}
	plain, err := io.ReadAll(io.LimitReader(unzipper, MaxTaskReportBytes+1))
	if err != nil {
		return fmt.Errorf("unpacking a report: %w", err)
	}
	if len(plain) > MaxTaskReportBytes {
		return fmt.Errorf("the report unpacks to more than the limit of %d bytes", MaxTaskReportBytes)
	}
	d := taskReportDecoder{rest: plain}
	version := d.number(math.MaxInt64)
	if version > reportVersion {
		return fault.Version("the report", version, reportVersion)
	}
	report := d.decodeTaskReport(version)
	if version < firstReportVersion || d.damaged || len(d.rest) > 0 {
		return errors.New("the report is damaged")
	}
	*r = report
	return nil
}

// taskReportDecoder reads the numbers of a task report, and zeros once it has met damage.
type taskReportDecoder struct {
	rest    []byte
	damaged bool
}

func (d *taskReportDecoder) decodeTaskReport(version int64) TaskReport {
	const most = math.MaxInt64 / MaxTasks // so that a run's sums do not overflow
	r := TaskReport{Evaluations: d.number(most), Elapsed: time.Duration(d.number(math.MaxInt64))}
	flags := d.number(doneFlag | thinnedFlag | provedFlag)
	r.Done, r.Thinned, r.Proved = flags&doneFlag != 0, flags&thinnedFlag != 0, flags&provedFlag != 0
	for range d.number(maxReportPlans) {
		r.Plans = append(r.Plans, ReportedPlan{d.floats(MaxObjectives), d.floats(len(d.rest))})
	}
	if version == firstReportVersion {
		return r
	}
	r.PrimaryBound = d.float(0)
	for range d.number(MaxObjectives) {
		r.Bounds = append(r.Bounds, d.float(math.Inf(-1)))
	}
	for range d.number(model.MaxConflictLength) {
		r.Conflict = append(r.Conflict, d.signed())
	}
	return r
}

func (d *taskReportDecoder) number(most int64) int64 {
	number, size := binary.Uvarint(d.rest)
	if d.advance(size, size > 0 && number <= uint64(most)); d.damaged {
		return 0
	}
	return int64(number)
}

func (d *taskReportDecoder) floats(most int) []float64 {
	numbers := make([]float64, d.number(int64(most)))
	for i := range numbers {
		numbers[i] = d.float(-math.MaxFloat64)
	}
	return numbers
}

// float reads a number from least up to the largest finite one.
func (d *taskReportDecoder) float(least float64) (number float64) {
	if whole := d.number(math.MaxUint32); whole > 0 {
		return float64(whole - 1)
	}
	size, err := binary.Decode(d.rest, binary.LittleEndian, &number)
	d.advance(size, err == nil && least <= number && number <= math.MaxFloat64)
	return number
}

func (d *taskReportDecoder) signed() int64 {
	number, size := binary.Varint(d.rest)
	d.advance(size, size > 0)
	return number
}

// advance moves past a number of some size, or to the end if it is not valid.
func (d *taskReportDecoder) advance(size int, isValid bool) {
	if isValid {
		d.rest = d.rest[size:]
	} else {
		d.rest, d.damaged = nil, true
	}
}

// plansThatFit returns how many plans of the size of the largest of these fit in a report.
func plansThatFit(plans []ReportedPlan) int {
	room, largest := MaxTaskReportBytes-reportOverhead, 1
	if (TaskReport{Plans: plans}).FrontSize() == 0 { // Only a report without a front has a conflict.
		room -= maxConflictBytes
	}
	var packed []byte
	for _, plan := range plans {
		packed = plan.appendTo(packed[:0])
		largest = max(largest, len(packed))
	}
	return max(1, room/largest)
}
