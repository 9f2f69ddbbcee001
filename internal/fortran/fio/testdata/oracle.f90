! Performs the transfers that the tests ask gfortran about. A case is: a line
! with the operation, the type (as numbered in Go) and two counts; the format;
! the items in hexadecimal, a byte at a time; the input records, each after its
! length. The answer ends with a line "END status".
program oracle
  implicit none
  integer(1) :: bytes(1024)
  integer(2) :: i2(512)
  integer(4) :: i4(256)
  real(4) :: r4(256)
  real(8) :: r8(128)
  logical(1) :: l1(1024)
  logical(4) :: l4(256)
  complex(4) :: c8(128)
  complex(8) :: c16(64)
  equivalence (bytes, i2, i4, r4, r8, l1, l4, c8, c16)
  integer, parameter :: sizes(0:7) = [2, 4, 4, 8, 1, 4, 8, 16]
  character :: op
  character(400) :: f, line
  integer :: kind, n, records, length, i, status

  integer(2) :: k
  integer :: iv(0:11)
  real(4) :: r
  real(8) :: y(7), a(2, 3)
  logical :: l(2)
  complex(4) :: z(2)
  namelist /par/ k, iv, r, y, a, l, z

  do
    read (*, *, end=9) op, kind, n, records
    read (*, '(a)') f
    read (*, '(1024z2)') bytes(1:n*sizes(kind))
    open (8, status='scratch')
    do i = 1, records
      read (*, '(i3,a)') length, line
      write (8, '(a)') line(1:length)
    end do
    rewind 8
    select case (op)
    case ('W')
      select case (kind + merge(8, 0, f == '*'))
      case (0); write (8, f, iostat=status) i2(1:n)
      case (1); write (8, f, iostat=status) i4(1:n)
      case (2); write (8, f, iostat=status) r4(1:n)
      case (3); write (8, f, iostat=status) r8(1:n)
      case (4); write (8, f, iostat=status) l1(1:n)
      case (5); write (8, f, iostat=status) l4(1:n)
      case (6); write (8, f, iostat=status) c8(1:n)
      case (7); write (8, f, iostat=status) c16(1:n)
      case (8); write (8, *, iostat=status) i2(1:n)
      case (9); write (8, *, iostat=status) i4(1:n)
      case (10); write (8, *, iostat=status) r4(1:n)
      case (11); write (8, *, iostat=status) r8(1:n)
      case (12); write (8, *, iostat=status) l1(1:n)
      case (13); write (8, *, iostat=status) l4(1:n)
      case (14); write (8, *, iostat=status) c8(1:n)
      case (15); write (8, *, iostat=status) c16(1:n)
      end select
      if (status == 0) call show
    case ('R')
      select case (kind + merge(8, 0, f == '*'))
      case (0); read (8, f, iostat=status) i2(1:n)
      case (1); read (8, f, iostat=status) i4(1:n)
      case (2); read (8, f, iostat=status) r4(1:n)
      case (3); read (8, f, iostat=status) r8(1:n)
      case (4); read (8, f, iostat=status) l1(1:n)
      case (5); read (8, f, iostat=status) l4(1:n)
      case (6); read (8, f, iostat=status) c8(1:n)
      case (7); read (8, f, iostat=status) c16(1:n)
      case (8); read (8, *, iostat=status) i2(1:n)
      case (9); read (8, *, iostat=status) i4(1:n)
      case (10); read (8, *, iostat=status) r4(1:n)
      case (11); read (8, *, iostat=status) r8(1:n)
      case (12); read (8, *, iostat=status) l1(1:n)
      case (13); read (8, *, iostat=status) l4(1:n)
      case (14); read (8, *, iostat=status) c8(1:n)
      case (15); read (8, *, iostat=status) c16(1:n)
      end select
      if (status == 0) write (*, '(1024z2.2)') bytes(1:n*sizes(kind))
    case ('N')
      k = 0; iv = 0; r = 0; y = 0; a = 0; l = .false.; z = 0
      read (8, par, iostat=status)
      if (status == 0) write (*, par)
    end select
    write (*, '(a,i0)') 'END ', status
    close (8)
  end do
9 continue
contains
  subroutine show
    character(8000) :: record
    rewind 8
    do
      read (8, '(a)', advance='no', size=length, eor=1, end=2) record
1     write (*, '(a)') record(1:length)
    end do
2 end subroutine
end program
