(** Lemma 3.4, and the steps of the paper's own analysis in section 5. *)
From SetCover Require Export Tails.

(** Lemma 3.4, with 4 eps for 6 eps, for every adversary and every schedule. *)
Definition sampled_items_are_mostly_alone : Prop :=
  forall eps p k A (choose : adversary) a,
    0 < eps -> rises_slowly eps p -> starts_low eps p k (length A) -> (forall seen, is_distribution (choose seen)) ->
    let R := process p choose (S k) [] A in
    let has_a := existsb (Nat.eqb a) in
    chance R (fun R => has_a R && (1 <? length R)%nat) <= 4 * eps * chance R has_a.

(** The process on a fixed sequence of sets A_i. It gives z with R_z, or nothing if z = -1. *)
Fixpoint first_hit (p : nat -> Q) (A : nat -> list nat) (steps : nat) : dist (option (nat * list nat)) :=
  match steps with
  | O => ret None
  | S i => R <- sample (p i) (A i) ;; match R with [] => first_hit p A i | _ => ret (Some (i, R)) end
  end.
Definition sample_of (hit : option (nat * list nat)) : list nat := match hit with Some (_, R) => R | None => [] end.

Definition nested (A : nat -> list nat) (k : nat) : Prop :=
  forall i, (i < k)%nat -> exists stays, A i = filter stays (A (S i)).

(** The paper's p_i n_i, and its P(z <= i). *)
Definition mean_at (p : nat -> Q) (A : nat -> list nat) (i : nat) : Q := p i * length_of (A i).
Definition reaches (p : nat -> Q) (A : nat -> list nat) (k i : nat) : Q :=
  chance (first_hit p A (S k)) (fun hit => match hit with Some (z, _) => z <=? i | None => true end)%nat.

(** Observation 5.1: for any function of R_z, some fixed sequence does as well as the adversary. *)
Definition a_fixed_sequence_is_the_worst_adversary : Prop :=
  forall p k start (choose : adversary) f, (forall i, 0 <= p i <= 1) -> (forall seen, is_distribution (choose seen)) ->
    exists A, A k = start /\ nested A k /\
      expect (process p choose (S k) [] start) f <= expect (first_hit p A (S k)) (fun hit => f (sample_of hit)).

(** The setting of the rest of section 5. *)
Definition fixed_process (eps : Q) (b k : nat) (A : nat -> list nat) : Prop :=
  0 < eps /\ (1 <= b)%nat /\ nested A k /\ (first_step eps b (length (A k)) <= k)%nat.

(** b >= ln(2 + 2 eps) / eps, as in the paper's schedule. *)
Definition is_patient (eps : Q) (b : nat) : Prop := above_exp_minus (of_nat b * eps) (/ (2 + 2 * eps)).

(** Observation 5.2. *)
Definition the_first_steps_sample_little : Prop :=
  forall eps b k A j, fixed_process eps b k A -> (j <= k < j + b)%nat -> mean_at (probability eps b) A j <= eps.

(** Observation 5.3. *)
Definition samples_grow_slowly : Prop :=
  forall eps b k A i j, fixed_process eps b k A -> (i < j <= i + b)%nat -> (j <= k)%nat ->
    let p := probability eps b in p i <= (1 + eps) * p j /\ mean_at p A i <= (1 + eps) * mean_at p A j.

(** Lemma 5.4. *)
Definition large_samples_are_hard_to_reach : Prop :=
  forall eps b k A i, fixed_process eps b k A -> is_patient eps b -> (i + b <= k)%nat ->
    let p := probability eps b in
    eps * (1 + eps) <= mean_at p A i -> reaches p A k i <= reaches p A k (i + b) / (2 + 2 * eps).

(** Lemma 5.5. *)
Definition larger_samples_are_harder_to_reach : Prop :=
  forall eps b k A c j, fixed_process eps b k A -> is_patient eps b -> (j <= k)%nat ->
    let p := probability eps b in
    eps * power (1 + eps) c <= mean_at p A j -> reaches p A k j <= power (/ (2 + 2 * eps)) c.

(** Claim 5.6. *)
Definition a_non_empty_sample_is_small : Prop :=
  forall p A, 0 <= p <= 1 -> expect (sample p A) length_of <= (1 + p * length_of A) * chance (sample p A) non_empty.

(** Claim 5.7. *)
Definition the_first_sample_follows_its_mean : Prop :=
  forall p A k, (forall i, 0 <= p i <= 1) ->
    expect (first_hit p A (S k)) (fun hit => length_of (sample_of hit))
      <= 1 + expect (first_hit p A (S k)) (fun hit => match hit with Some (z, _) => mean_at p A z | None => 0 end).

(** Claim 5.8, over the steps from m to k. *)
Definition small_samples_carry_the_sum : Prop :=
  forall eps b k A m, fixed_process eps b k A -> is_patient eps b -> eps < 1 ->
    let p := probability eps b in
    let term i := reaches p A k i * p i * mean_at p A i in
    let is_small i := negb (Qle_bool (eps * (1 + eps)) (mean_at p A i)) in
    sum term (seq m (S k - m)) <= 2 / (1 - eps) * sum term (filter is_small (seq m (S k - m))).
