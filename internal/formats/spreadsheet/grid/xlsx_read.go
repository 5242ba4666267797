package grid

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
)

var uncalculated = Cell{Kind: Invalid, Text: "the formula was saved without its value; open the workbook, and save it again"}

// ReadXLSX returns the sheets of a workbook. A formula gives the value that was
// saved with it.
func ReadXLSX(data []byte) (sheets []*Sheet, err error) {
	defer func() {
		// Excelize may panic on a damaged file, and that must not end the manager.
		if cause := recover(); cause != nil {
			sheets, err = nil, fmt.Errorf("%v", cause)
		}
		if _, isFault := errors.AsType[*fault.Invalid](err); err != nil && !isFault {
			err = fault.At("", "the workbook is damaged or cut short (%v); open it, and save it again", err)
		}
	}()
	if err := checkLimits(data); err != nil {
		return nil, err
	}
	// With equal limits nothing is unpacked to disk.
	file, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{RawCellValue: true, UnzipSizeLimit: maxUnpackedBytes, UnzipXMLSizeLimit: maxUnpackedBytes})
	if err != nil {
		return nil, err
	}
	defer file.Close()
	properties, err := file.GetWorkbookProps()
	if err != nil {
		return nil, err
	}
	calculation, err := file.GetCalcProps()
	if err != nil {
		return nil, err
	}
	book := workbook{File: file, from1904: isSet(properties.Date1904), asksToRecalculate: isSet(calculation.FullCalcOnLoad), styles: map[int]cellStyle{}}
	for _, name := range file.GetSheetList() {
		sheet, err := book.sheet(name)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, sheet)
		// Excelize would keep every sheet that it has parsed.
		file.Sheet.Clear()
	}
	return sheets, nil
}

func isSet(property *bool) bool { return property != nil && *property }

type workbook struct {
	*excelize.File
	from1904 bool
	// asksToRecalculate is true if the program that wrote the workbook may not have calculated it.
	asksToRecalculate bool
	// styles are by the index of a style.
	styles map[int]cellStyle
}

func (b workbook) sheet(name string) (*Sheet, error) {
	visible, err := b.GetSheetVisible(name)
	if err != nil {
		return nil, err
	}
	sheet := &Sheet{Name: name, Hidden: !visible, From1904: b.from1904}
	rows, err := b.rawRows(name)
	if err != nil || len(rows) == 0 {
		return sheet, err
	}
	merges, err := b.takeMerges(name)
	if err != nil {
		return nil, err
	}
	properties, err := b.GetSheetProps(name)
	if err != nil {
		return nil, err
	}
	if err := b.markPlaceholders(name, rows); err != nil {
		return nil, err
	}
	summariesAbove := properties.OutlineSummaryBelow != nil && !*properties.OutlineSummaryBelow
	for _, row := range rows {
		for column, raw := range row.Cells {
			if raw.Kind == Invalid {
				continue
			}
			row.Cells[column], err = b.cell(name, cellName(row.Number, column), raw.Text)
			if err != nil {
				return nil, err
			}
		}
		if summariesAbove {
			row.Level, err = b.GetRowOutlineLevel(name, row.Number)
			if err != nil {
				return nil, err
			}
		}
		sheet.add(row)
	}
	return sheet, sheet.fillMerged(merges)
}

// rawRows returns the cells of a sheet as they are stored, whatever their kind.
func (b workbook) rawRows(sheet string) ([]Row, error) {
	stream, err := b.Rows(sheet)
	if err != nil {
		return nil, err
	}
	var rows []Row
	for number := 1; stream.Next(); number++ {
		values, err := stream.Columns()
		if err := cmp.Or(err, limit.Check(len(rows), limit.Rows, "rows")); err != nil {
			return nil, errors.Join(err, stream.Close())
		}
		if len(values) > 0 {
			rows = append(rows, Row{Number: number, Cells: textCells(values)})
		}
	}
	return rows, errors.Join(stream.Error(), stream.Close())
}

// markPlaceholders marks as invalid the 0 that a program saves with each formula if it cannot calculate.
// A formula with any other value shows that the zeros are real.
func (b workbook) markPlaceholders(sheet string, rows []Row) error {
	isZero := func(c Cell) bool { return c.Text == "0" || c.Text == "0.0" }
	if !b.asksToRecalculate || !slices.ContainsFunc(rows, func(row Row) bool { return slices.ContainsFunc(row.Cells, isZero) }) {
		return nil
	}
	var placeholders []*Cell
	for _, row := range rows {
		for column, c := range row.Cells {
			switch formula, err := b.GetCellFormula(sheet, cellName(row.Number, column)); {
			case err != nil:
				return err
			case formula == "" || c.Text == "":
			case !isZero(c):
				return nil
			default:
				placeholders = append(placeholders, &row.Cells[column])
			}
		}
	}
	for _, c := range placeholders {
		*c = uncalculated
	}
	return nil
}

// takeMerges removes a sheet's merged ranges, which excelize would search for each cell.
func (b workbook) takeMerges(sheet string) ([]excelize.MergeCell, error) {
	merges, err := b.GetMergeCells(sheet, true)
	if err != nil {
		return nil, err
	}
	return merges, b.UnmergeCell(sheet, "A1", cellName(excelize.TotalRows, excelize.MaxColumns-1))
}

// cell makes a stored value into what it shows.
func (b workbook) cell(sheet, name, value string) (Cell, error) {
	stored, err := b.GetCellType(sheet, name)
	switch {
	case err != nil:
		return Cell{}, err
	case stored == excelize.CellTypeError:
		return Cell{Kind: Invalid, Text: "the cell holds the error " + value}, nil
	case stored == excelize.CellTypeBool:
		return Cell{Text: strings.ToUpper(strconv.FormatBool(value == "1" || value == "true"))}, nil
	case value == "" && stored != excelize.CellTypeFormula:
		if formula, err := b.GetCellFormula(sheet, name); formula == "" || err != nil {
			return Cell{}, err
		}
		return uncalculated, nil
	case value == "":
		return Cell{}, nil
	}
	style, err := b.styleOf(sheet, name)
	if stored == excelize.CellTypeUnset || stored == excelize.CellTypeNumber {
		if number, notNumber := strconv.ParseFloat(strings.TrimSpace(value), 64); notNumber == nil {
			return style.numberCell(number, b.from1904), err
		}
	}
	return Cell{Text: value, Indent: style.indent}, err
}

func (b workbook) styleOf(sheet, cell string) (cellStyle, error) {
	index, err := b.GetCellStyle(sheet, cell)
	if err != nil {
		return cellStyle{}, err
	}
	found, known := b.styles[index]
	if !known {
		// A workbook need not have styles.
		if style, err := b.GetStyle(index); err == nil {
			found = newCellStyle(style)
		}
		b.styles[index] = found
	}
	return found, nil
}

// fillMerged repeats a cell that is merged downwards in each row that it covers, as
// a project's name covers its activities.
func (s *Sheet) fillMerged(merges []excelize.MergeCell) error {
	added := 0
	for _, merge := range merges {
		column, top, err := excelize.CellNameToCoordinates(merge.GetStartAxis())
		_, bottom, endErr := excelize.CellNameToCoordinates(merge.GetEndAxis())
		if err := cmp.Or(err, endErr); err != nil {
			return err
		}
		first, found := slices.BinarySearchFunc(s.Rows, top, func(row Row, number int) int { return cmp.Compare(row.Number, number) })
		if !found || s.Rows[first].Cell(column-1).IsBlank() {
			continue
		}
		for i := first + 1; i < len(s.Rows) && s.Rows[i].Number <= bottom; i++ {
			row := &s.Rows[i]
			added += max(0, column-len(row.Cells))
			if added > maxCells {
				return errTooManyCells
			}
			row.Set(column-1, s.Rows[first].Cells[column-1])
			row.Cells[column-1].Repeated = true
		}
	}
	return nil
}
