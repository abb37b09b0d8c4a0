(** The schedules, and Algorithms 1, 2 and 4 as printed, with a coin for each item and step. *)
From SetCover Require Export Instance.
From Coq Require Import Qround.

Fixpoint power (q : Q) (n : nat) : Q := match n with O => 1 | S m => q * power q m end.

(** p_i = (1 + eps)^(-ceil(i / b)). The fast schedule has b = 1; the paper's has a larger b. *)
Definition probability (eps : Q) (b i : nat) : Q := / power (1 + eps) ((i + b - 1) / b).

(** The least c with x <= (1 + eps)^c. By Bernoulli's inequality it is at most x / eps. *)
Definition ceil_log (eps x : Q) : nat :=
  (fix search (fuel c : nat) : nat :=
     match fuel with
     | O => c
     | S rest => if Qle_bool x (power (1 + eps) c) then c else search rest (S c)
     end) (Z.to_nat (Qceiling (x / eps))) O.

(** k = b ceil(log(n / eps)). *)
Definition first_step (eps : Q) (b n : nat) : nat := b * ceil_log eps (of_nat n / eps).

(** [eligible j C s] says whether set s takes part in round j once the sets C are taken. *)
Definition rule := nat -> list nat -> nat -> bool.

Section Algorithms.
  Variables (eps : Q) (b : nat) (I : instance).

  (** N(D) for elements D, and the elements that the sets C leave uncovered. *)
  Definition neighbours (D : list nat) : list nat := filter (fun s => existsb (contains I s) D) (sets I).
  Definition is_open (C : list nat) (t : nat) : bool := negb (existsb (fun s => contains I s t) C).
  Definition uncovered (C : list nat) : list nat := filter (is_open C) (elements I).

  (** |N(s)|, once the sets C and all that they cover are removed. *)
  Definition residual (C : list nat) (s : nat) : nat := count (contains I s) (uncovered C).

  (** The loop of Algorithms 1 and 4. It returns all the elements that it sampled. *)
  Definition sampled_elements : dist (list nat) :=
    sweep (probability eps b) (fun D => uncovered (neighbours D)) (S (first_step eps b (max_size I))) [].

  Definition algorithm1 : dist (list nat) := D <- sampled_elements ;; ret (neighbours D).

  Definition independent (D : list nat) (t : nat) : bool :=
    forallb (fun s => count (contains I s) D <=? 1)%nat (neighbours [t]).
  Definition algorithm4 : dist (list nat) := D <- sampled_elements ;; ret (filter (independent D) D).

  (** The sets with at least (1 + eps)^j elements that C leaves uncovered. *)
  Definition large : rule := fun j C s => Qle_bool (power (1 + eps) j) (of_nat (residual C s)).

  (** Rounds j = n - 1 down to 0. *)
  Fixpoint rounds (eligible : rule) (n : nat) (C : list nat) : dist (list nat) :=
    match n with
    | O => ret C
    | S j =>
        let candidates taken := filter (eligible j taken) (sets I) in
        C' <- sweep (probability eps b) candidates (S (first_step eps b (max_frequency I))) C ;;
        rounds eligible j C'
    end.

  (** This starts at the ceiling of log Delta, and the paper at its floor. Where they differ, no
      set is large in the extra round, so nothing happens in it. *)
  Definition round_count : nat := S (ceil_log eps (of_nat (max_size I))).
  Definition algorithm2 : dist (list nat) := rounds large round_count [].

  (** Within a round no set becomes eligible again, and a set with nothing to cover never is. *)
  Definition monotone (eligible : rule) : Prop := forall j C s, In s (sets I) ->
    (forall D, eligible j (C ++ D) s = true -> eligible j C s = true) /\
    (eligible j C s = true -> (0 < residual C s)%nat).
End Algorithms.

Fixpoint harmonic (n : nat) : Q := match n with O => 0 | S m => harmonic m + / of_nat n end.
