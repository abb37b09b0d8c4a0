(** Independent draws, and what carries over between distributions with the same law. *)
From SetCover Require Export InstanceFacts.

Lemma expect_swap {A B} (d : dist A) (e : dist B) f :
  expect d (fun a => expect e (f a)) == expect e (fun b => expect d (fun a => f a b)).
Proof.
  unfold expect at 2. rewrite (expect_sum d (fun x a => fst x * f a (snd x))).
  apply sum_eq. intros. apply expect_scale.
Qed.

Lemma always_image {A B} (d : dist A) (g : A -> B) (P : B -> Prop) :
  always d (fun a => P (g a)) -> always (a <- d ;; ret (g a)) P.
Proof. intro H. apply always_bind, (always_weaken _ _ _ H). intro. apply always_ret. Qed.

Lemma always_then {A B} (d : dist A) (k : A -> dist B) (P : A -> Prop) R :
  always d P -> (forall a, P a -> always (k a) R) -> always (bind d k) R.
Proof. intros H K. apply always_bind, (always_weaken _ _ _ H K). Qed.

Lemma always_all {A} (d : dist A) (P : A -> Prop) : (forall a, P a) -> always d P.
Proof. intros H x _. apply H. Qed.

Lemma sample_filter {A} p (g : A -> bool) l : forall f,
  expect (sample p l) (fun D => f (filter g D)) == expect (sample p (filter g l)) f.
Proof.
  induction l as [|a l IH]; intro f; [simpl; now rewrite !expect_ret|].
  rewrite expect_sample_cons. cbn [filter]. destruct (g a).
  - now rewrite expect_sample_cons, IH, (IH (fun D => f (a :: D))).
  - rewrite IH. ring.
Qed.

Lemma expect_independently {A} (d : dist A) ds f :
  expect (independently (d :: ds)) f == expect d (fun a => expect (independently ds) (fun l => f (a :: l))).
Proof. cbn [independently]. rewrite expect_bind. apply expect_ext. intro. apply expect_image. Qed.

Lemma independently_is_distribution {A} (ds : list (dist A)) :
  (forall d, In d ds -> is_distribution d) -> is_distribution (independently ds).
Proof. induction ds; simpl; auto 7 using ret_is_distribution, bind_is_distribution. Qed.

Lemma independently_length {A} (ds : list (dist A)) : always (independently ds) (fun l => length l = length ds).
Proof.
  induction ds as [|d ds IH]; [now apply always_ret|].
  apply always_bind, always_all. intro. apply always_image, (always_weaken _ _ _ IH). simpl. congruence.
Qed.

Lemma product_app {A} (f : A -> Q) l m : product f (l ++ m) == product f l * product f m.
Proof. induction l as [|a l IH]; simpl; [|rewrite IH]; ring. Qed.
Lemma product_nonneg {A} (f : A -> Q) l : (forall a, In a l -> 0 <= f a) -> 0 <= product f l.
Proof. induction l; simpl; intro H; [lra | apply Qmult_le_0_compat; auto]. Qed.
Lemma power_nonneg x n : 0 <= x -> 0 <= power x n.
Proof. induction n; simpl; intro; [lra | apply Qmult_le_0_compat; auto]. Qed.

Lemma sum_map {A B} (f : B -> Q) (g : A -> B) l : sum f (map g l) = sum (fun a => f (g a)) l.
Proof. induction l; simpl; congruence. Qed.
Lemma sum_unit_cost C : sum unit_cost C == length_of C.
Proof. unfold unit_cost, length_of. rewrite sum_const. ring. Qed.
Lemma count_everything {A} (l : list A) : count (fun _ => true) l = length l.
Proof. induction l; [reflexivity | now rewrite count_cons, IHl]. Qed.

(** Every listed outcome can happen. Then [always] depends on the law alone. *)
Definition possible {A} (d : dist A) : Prop := forall x, In x d -> 0 < fst x.

Lemma ret_possible {A} (a : A) : possible (ret a).
Proof. now intros x [<- | []]. Qed.
Lemma bind_possible {A B} (d : dist A) (k : A -> dist B) :
  possible d -> (forall a, possible (k a)) -> possible (bind d k).
Proof.
  intros D K z (x & Hx%D & (y & <- & Hy%K)%in_map_iff)%in_flat_map. simpl. nra.
Qed.
Lemma coin_possible p : 0 < p <= 1 -> possible (coin p).
Proof.
  intro P. unfold coin. destruct (Qeq_bool p 1) eqn:E; [apply ret_possible|]. apply Qeq_bool_neq in E.
  intros x [<- | [<- | []]]; simpl; lra.
Qed.
Lemma sample_possible {A} p (l : list A) : 0 < p <= 1 -> possible (sample p l).
Proof. induction l; simpl; auto using ret_possible, bind_possible, coin_possible. Qed.
Lemma sweep_possible {A} p (candidates : list A -> list A) steps :
  (forall i, 0 < p i <= 1) -> forall taken, possible (sweep p candidates steps taken).
Proof. induction steps; simpl; auto using ret_possible, bind_possible, sample_possible. Qed.
Lemma independently_possible {A} (ds : list (dist A)) :
  (forall d, In d ds -> possible d) -> possible (independently ds).
Proof. induction ds; simpl; auto 7 using ret_possible, bind_possible. Qed.

Lemma probability_positive eps b : 0 < eps -> (1 <= b)%nat -> forall i, 0 < probability eps b i <= 1.
Proof. split; [now apply inverse_power | now apply probability_rises_slowly]. Qed.

Section Transfer.
  Variables d e : dist (list nat).
  Hypotheses (same : same_law d e) (all_possible : possible d).

  Lemma transfer_distribution : is_distribution e -> is_distribution d.
  Proof. intros [_ H]. split; [intros x ?%all_possible; lra | now rewrite (same _)]. Qed.

  Lemma transfer_always P : always e P -> always d P.
  Proof.
    intros H x Hx. destruct (in_dec (list_eq_dec Nat.eq_dec) (snd x) (map snd e)) as [Found | Missing].
    { apply in_map_iff in Found as (y & <- & Hy). now apply H. }
    exfalso. set (f l := if list_eq_dec Nat.eq_dec l (snd x) then 1 else 0).
    assert (Z : expect e f == 0 * expect e f).
    { rewrite <- expect_scale. apply expect_eq. intros y Hy. unfold f.
      destruct list_eq_dec as [E|]; [|lra]. destruct Missing. rewrite <- E. now apply in_map. }
    rewrite <- (same f) in Z at 1. destruct (in_split _ _ Hx) as (l & m & E).
    assert (N : forall part, incl part d -> 0 <= sum (fun y => fst y * f (snd y)) part).
    { intros part Part. apply sum_nonneg. intros y ?%Part%all_possible. unfold f. destruct list_eq_dec; lra. }
    unfold expect at 1 in Z. rewrite E, sum_app in Z. simpl in Z.
    assert (F : f (snd x) == 1) by (unfold f; now destruct list_eq_dec). rewrite F in Z.
    assert (L : incl l d /\ incl m d) by (rewrite E; auto with datatypes).
    generalize (N l (proj1 L)) (N m (proj2 L)) (all_possible x Hx). lra.
  Qed.

  Lemma transfer_guarantee I cost ratio : covers_within I cost ratio e -> covers_within I cost ratio d.
  Proof.
    intros (D & A & R). split; [now apply transfer_distribution | split; [now apply transfer_always|]].
    intros C Cover. rewrite (same _). now apply R.
  Qed.
End Transfer.

Lemma covers_within_unit I ratio output : covers_within I unit_cost ratio output <->
  is_distribution output /\ always output (is_cover I) /\
  forall C, is_cover I C -> expect output length_of <= ratio * length_of C.
Proof.
  split; intros (D & A & R); (split; [|split]); trivial; intros C H%R;
    now rewrite (expect_ext _ _ _ sum_unit_cost), sum_unit_cost in *.
Qed.

Lemma residual_shrinks I C C' s : incl C C' -> (residual I C' s <= residual I C s)%nat.
Proof.
  intro H. unfold residual, uncovered. rewrite !count_filter. apply count_le.
  now intros t _ [->%(open_antitone I C C' t H) ->]%andb_prop.
Qed.
Lemma residual_after I C D s : (residual I (C ++ D) s <= residual I C s)%nat.
Proof. apply residual_shrinks. auto with datatypes. Qed.
Lemma residual_at_most_size I C s : (residual I C s <= size I s)%nat.
Proof. unfold residual, uncovered. rewrite count_filter. apply count_le. now intros t _ [_ ?]%andb_prop. Qed.
Lemma residual_at_most_max I C s : In s (sets I) -> (residual I C s <= max_size I)%nat.
Proof. intro H. rewrite residual_at_most_size. now apply (at_most_the_max (size I)). Qed.
Lemma taken_has_no_residual I C s : In s C -> residual I C s = O.
Proof. intro H. apply count_zero. intros t [_ O]%filter_In Ht. exact (open_is_untouched I C s t H Ht O). Qed.

Lemma taken_is_not_eligible I eligible j C s :
  monotone I eligible -> In s (sets I) -> In s C -> eligible j C s = false.
Proof.
  intros M Hs H. apply not_true_is_false. intros L%(M j C s Hs). rewrite taken_has_no_residual in L; trivial. lia.
Qed.

Lemma positive_of_nat n : 0 < of_nat n -> (0 < n)%nat.
Proof. destruct n; [now intros ?%Qlt_irrefl | lia]. Qed.

Lemma large_is_monotone eps I : 0 < eps -> monotone I (large eps I).
Proof.
  intros E j C s _. unfold large. split; [intro D|]; rewrite !Qle_bool_iff; intro H.
  - generalize (of_nat_le _ _ (residual_after I C D s)). lra.
  - apply positive_of_nat. generalize (power_at_least_1 eps E j). lra.
Qed.
