namespace HydroMonitor.Files.Tables;

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>A date, a time of day or both, taken apart but not yet placed: 02/03/26 is kept as its three numbers.</summary>
internal readonly record struct TimeText
{
    private const int Longest = 64;

    private (int First, int Second, int Third) Date { get; init; }

    public bool HasDate { get; private init; }

    /// <summary>The order that the spelling itself shows, by a year in front or a month's name.</summary>
    public DateOrder? Order { get; private init; }

    public bool HasShortYear => HasDate && Date.First < 100 && Date.Third < 100;

    /// <summary>As in 02.03.2026.</summary>
    public bool IsDotted { get; private init; }

    /// <summary>The time of day; null for a date alone.</summary>
    public TimeSpan? Clock { get; private init; }

    /// <summary>Null where no zone is written.</summary>
    public TimeSpan? Offset { get; private init; }

    public static bool TryParse(ReadOnlySpan<char> text, out TimeText time)
    {
        time = default;
        return text.Length is >= 4 and <= Longest && (TryIso(text, ref time) || new Scanner(text).TryRead(out time));
    }

    public bool IsSameDate(TimeText other) => Date == other.Date;

    /// <summary>The day meant under an order, or null if the calendar has no such day.</summary>
    public DateTime? Day(DateOrder order)
    {
        var (year, month, day) = (Order ?? order) switch
        {
            DateOrder.Dmy => (Date.Third, Date.Second, Date.First),
            DateOrder.Mdy => (Date.Third, Date.First, Date.Second),
            _ => Date,
        };
        year += year >= 100 ? 0 : year < 70 ? 2000 : 1900;
        return HasDate && year <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;
    }

    // The commonest spelling, read without the scanner.
    private static bool TryIso(ReadOnlySpan<char> text, ref TimeText time)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', _, _, ':', _, _, .. [] or ['Z']])
        {
            return false;
        }

        var (century, year, month, day) = (Pair(text, 0), Pair(text, 2), Pair(text, 5), Pair(text, 8));
        var (hour, minute, second) = (Pair(text, 11), Pair(text, 14), Pair(text, 17));
        time = new()
        {
            Date = ((century * 100) + year, month, day),
            HasDate = true,
            Order = DateOrder.Ymd,
            Clock = new TimeSpan(hour, minute, second),
            Offset = text[^1] == 'Z' ? TimeSpan.Zero : null,
        };
        return (century | year | month | day | hour | minute | second) >= 0 && hour < 24 && minute < 60 && second < 60;
    }

    private static int Pair(ReadOnlySpan<char> text, int at) =>
        char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(text[at + 1]) ? ((text[at] - '0') * 10) + (text[at + 1] - '0') : -1;

    /// <summary>Reads numbers, words, a clock and a zone in whatever order they come.</summary>
    private ref struct Scanner(ReadOnlySpan<char> text)
    {
        private readonly ReadOnlySpan<char> _text = text;
        private int _at;
        private int _count;
        private (int First, int Second, int Third) _numbers;
        private int _month;
        private bool? _isAfternoon;
        private TimeSpan? _clock;
        private TimeSpan? _offset;

        public bool TryRead(out TimeText time)
        {
            time = default;
            while (_at < _text.Length)
            {
                if (!ReadPart())
                {
                    return false;
                }
            }

            if (_isAfternoon is { } isAfternoon)
            {
                if (_clock is not { TotalHours: < 13 } clock)
                {
                    return false;
                }

                _clock += TimeSpan.FromHours((isAfternoon ? 12 : 0) - (clock.Hours == 12 ? 12 : 0));
            }

            var (first, second, third) = _numbers;
            time = new() { Clock = _clock, Offset = _offset, HasDate = _count > 0, IsDotted = _text is [_, '.', ..] or [_, _, '.', ..] };
            time = (_count, _month) switch
            {
                (2, > 0) => time with { Date = (first, _month, second), Order = first > 31 ? DateOrder.Ymd : DateOrder.Dmy },
                _ => time with { Date = _numbers, Order = first > 31 ? DateOrder.Ymd : null },
            };
            var isWholeDate = (_count, _month) is (2, > 0) or (3, 0) && (time.Day(DateOrder.Dmy) ?? time.Day(DateOrder.Mdy)) is not null;
            return (isWholeDate && third is < 100 or > 1000) || (_count == 0 && _month == 0 && _clock is not null);
        }

        private readonly char Peek(int ahead = 0) => _at + ahead < _text.Length ? _text[_at + ahead] : '\0';

        private bool ReadPart()
        {
            var letter = Peek();
            if (char.IsAsciiDigit(letter))
            {
                return ReadNumber();
            }

            if (_clock is not null && letter is '+' or '-' or '−' && char.IsAsciiDigit(Peek(1))
                && (_count == 3 || _offset is not null || (_count == 2 && _month > 0)))
            {
                return ReadOffset();
            }

            return char.IsLetter(letter)
                ? ReadWord()
                : _text[_at++] is '-' or '/' or '.' or ',' or '_' or '\'' || char.IsWhiteSpace(letter);
        }

        private bool ReadNumber()
        {
            var (number, digits) = Digits();
            if (_clock is null && digits <= 2 && (Peek() == ':' || (_count == (_month > 0 ? 2 : 3) && Peek() is '.' or '-')))
            {
                return ReadClock((int)number, Peek());
            }

            if (_count == 0 && digits is 8 or 14)
            {
                var date = (int)(digits == 8 ? number : number / 1_000_000);
                (_numbers, _count) = ((date / 10_000, date / 100 % 100, date % 100), 3);
                return date / 10_000 is >= 1970 and < 2200 && (digits == 8 || SetCompactClock(number % 1_000_000));
            }

            if (_count == 3)
            {
                return _clock is null && digits == 6 && SetCompactClock(number);
            }

            _numbers = _count++ switch
            {
                0 => ((int)number, 0, 0),
                1 => _numbers with { Second = (int)number },
                _ => _numbers with { Third = (int)number },
            };
            return digits <= 4;
        }

        private bool SetCompactClock(long number) => SetClock((int)(number / 10_000), number / 100 % 100, number % 100);

        private bool ReadClock(int hour, char mark)
        {
            _at++;
            var (minute, digits) = Digits();
            var hasSeconds = Peek() == mark && char.IsAsciiDigit(Peek(1));
            _at += hasSeconds ? 1 : 0;
            return digits is 1 or 2
                && (hasSeconds ? SetClock(hour, minute, Digits().Number) : Peek() is not ('.' or ',') && SetClock(hour, minute, 0));
        }

        private bool SetClock(int hour, long minute, long second)
        {
            var fraction = 0.0;
            if (Peek() is '.' or ',' or ':' && char.IsAsciiDigit(Peek(1)))
            {
                _at++;
                var (number, digits) = Digits();
                fraction = number / Math.Pow(10, digits);
            }

            var isValid = (hour < 24 || (hour, minute, second) == (24, 0, 0)) && minute < 60 && second <= 60;
            _clock = isValid
                ? new TimeSpan(hour, (int)minute, (int)second) + TimeSpan.FromTicks((long)Math.Round(fraction * TimeSpan.TicksPerSecond))
                : null;
            return isValid;
        }

        private bool ReadOffset()
        {
            var sign = _text[_at++] == '+' ? 1 : -1;
            var (number, digits) = Digits();
            var (hours, minutes) = digits > 2 ? (number / 100, number % 100) : (number, 0);
            if (Peek() == ':')
            {
                _at++;
                minutes = Digits().Number;
            }

            var isValid = hours <= 14 && minutes < 60;
            _offset = isValid ? TimeSpan.FromMinutes(sign * ((hours * 60) + minutes)) : null;
            return isValid;
        }

        private bool ReadWord()
        {
            var start = _at;
            while (char.IsLetter(Peek()) || (Peek() == '.' && _at == start + 1 && Peek(1) is 'm' or 'M'))
            {
                _at++;
            }

            var word = CalendarWords.Find(_text[start.._at]);
            _month = word?.Month ?? _month;
            _isAfternoon = word?.IsAfternoon ?? _isAfternoon;
            _offset = word?.Offset ?? _offset;
            return word is not null;
        }

        private (long Number, int Digits) Digits()
        {
            var (number, digits) = (0L, 0);
            for (; char.IsAsciiDigit(Peek()) && digits < 18; digits++)
            {
                number = (number * 10) + (_text[_at++] - '0');
            }

            return (number, digits);
        }
    }
}
