! What decks have gained since: block IF, DO WHILE, PARAMETER, bounds
      program later
      implicit none
      integer size, i, total
      parameter (size = 2*3 - 2)
      double precision third, a(-1:size), b(0:1,2:3), x, largest
      logical big
      parameter (third = 1d0/3, big = size .gt. 3 .and. .not. .false.)
      do i = -1, size
        if (i .lt. 0) then
          a(i) = third
        else if (mod(i, 2) .eq. 0 .eqv. big) then
          a(i) = sqrt(dble(i)) + max(i, 1)
        else
          a(i) = nint(-2.5d0*i) + anint(0.5d0) + dprod(0.5, 3.0)
        end if
      end do
      total = 0
      do while (total .lt. 20 .neqv. .false.)
        total = 2*total + 1
      end do
      b(1,2) = largest(a, -1, size)
      b(0,3) = asin(0.5d0) + acos(0.5d0)
      write (*, '(6f9.4,i4)') a, total
      write (*, '(2f9.4)') b(1,2), b(0,3)
      total = 0
      do i = 9, 1, -3
        total = 10*total + i
      end do
      do i = 1, 0
        total = -1
      end do
      do x = 1d0, 0.3d0, -0.25d0
        total = total + 1000
      end do
      print *, total, i
      end

      double precision function largest(x, first, last)
      integer first, last, step
      double precision x(first:*)
      save
      step = sign(1, first - last)
      largest = x(last)
      do i = last, first, step
        largest = max(largest, x(i))
      end do
      end
