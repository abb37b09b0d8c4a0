(** What is proved of the sampling process and the algorithms. The optimum does not appear: a bound
    against every cover, or every matching, is a bound against the best. *)
From SetCover Require Export Process Algorithms.

(** Both parts of the stronger lemma, for every adversary. *)
Definition stronger_sampling_lemma : Prop :=
  forall eps p k A (choose : adversary),
    0 < eps -> rises_slowly eps p -> starts_low eps p k (length A) -> (forall seen, is_distribution (choose seen)) ->
    let R := process p choose (S k) [] A in
    is_distribution R /\
    expect R length_of <= (1 + 2 * eps) * chance R non_empty /\
    expect R length_above_1 <= 2 * eps * chance R non_empty.

(** The paper's schedule and the fast one are the cases b = ceil(ln(2 + 2 eps) / eps) and b = 1. *)
Definition schedules_meet_the_premises : Prop :=
  forall eps b n k, 0 < eps -> (1 <= b)%nat -> (first_step eps b n <= k)%nat ->
    rises_slowly eps (probability eps b) /\ starts_low eps (probability eps b) k n.

(** Lemma 3.2. *)
Definition first_sample_is_small : Prop :=
  forall eps b k A (choose : adversary),
    0 < eps -> (1 <= b)%nat -> (first_step eps b (length A) <= k)%nat -> (forall seen, is_distribution (choose seen)) ->
    expect (process (probability eps b) choose (S k) [] A) length_of <= 1 + 4 * eps.

(** Lemmas 4.1 and 3.1, with 2 eps for 4 eps: few of a set's elements are ever sampled. *)
Definition few_samples_in_each_set : Prop :=
  forall eps b I s, 0 < eps -> (1 <= b)%nat -> In s (sets I) ->
    expect (sampled_elements eps b I) (fun D => of_nat (count (contains I s) D)) <= 1 + 2 * eps.

(** Lemma 4.2, with 2 eps for 4 eps. *)
Definition algorithm1_is_near_optimal : Prop :=
  forall eps b I, 0 < eps -> (1 <= b)%nat -> coverable I ->
    let output := algorithm1 eps b I in
    is_distribution output /\ always output (is_cover I) /\
    forall C, is_cover I C -> expect output length_of <= (1 + 2 * eps) * of_nat (max_frequency I) * length_of C.

(** Lemma 4.6, with 2 eps for 6 eps. Coverable means that no edge is empty. *)
Definition algorithm4_is_near_optimal : Prop :=
  forall eps b I, 0 < eps -> (1 <= b)%nat -> coverable I ->
    let output := algorithm4 eps b I in
    let h := of_nat (max_frequency I) in
    is_distribution output /\ always output (is_matching I) /\
    forall M, is_matching I M -> (1 - 2 * h * eps) / h * length_of M <= expect output length_of.

(** Lemma 4.4 for Algorithm 2, with 2 eps for 4 eps. *)
Definition algorithm2_is_near_optimal : Prop :=
  forall eps b I, 0 < eps -> (1 <= b)%nat -> coverable I ->
    let output := algorithm2 eps b I in
    is_distribution output /\ always output (is_cover I) /\
    forall C, is_cover I C -> expect output length_of <= (1 + eps) * (1 + 2 * eps) * harmonic (max_size I) * length_of C.

(** The form of the later guarantees: always a cover, whose mean cost is within a ratio of every cover's. *)
Definition covers_within (I : instance) (cost : nat -> Q) (ratio : Q) (output : dist (list nat)) : Prop :=
  is_distribution output /\ always output (is_cover I) /\
  forall C, is_cover I C -> expect output (sum cost) <= ratio * sum cost C.
Definition unit_cost (s : nat) : Q := 1.
